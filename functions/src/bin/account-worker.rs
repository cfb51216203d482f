fn main() -> std::process::ExitCode {
    latchkey_functions::workers::account_worker::main()
}
