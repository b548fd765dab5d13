//! The `mmbc` command.

fn main() -> std::process::ExitCode {
    mmbc::main()
}
