use latchkey_functions::{endpoints, runtime};

fn main() -> std::process::ExitCode {
    runtime::serve(&endpoints::request_password_reset::FUNCTION)
}
