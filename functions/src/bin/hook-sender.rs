fn main() -> std::process::ExitCode {
    latchkey_functions::workers::hook_sender::main()
}
