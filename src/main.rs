fn main() -> std::process::ExitCode {
    esc_verify::cli::main()
}
