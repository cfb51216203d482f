use latchkey_functions::{endpoints, runtime};

fn main() -> std::process::ExitCode {
    runtime::serve(&endpoints::api_keys::FUNCTION)
}
