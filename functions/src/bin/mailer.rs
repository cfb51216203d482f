fn main() -> std::process::ExitCode {
    latchkey_functions::workers::mailer::main()
}
