use latchkey_functions::{endpoints, runtime};

fn main() -> std::process::ExitCode {
    runtime::serve(const { endpoints::named(env!("CARGO_BIN_NAME")) })
}
