fn main() -> std::process::ExitCode {
    latchkey_functions::workers::rotate_keys::main()
}
