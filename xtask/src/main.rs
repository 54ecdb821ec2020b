//! Builds, serves and tests the site, fetching whatever the machine lacks.

mod bench;
mod catalogue;
mod fuzz;
mod manual;
mod server;
mod setup;
mod site;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use server::Server;
use site::Build;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

const LEFT_OUT: &str = "Left out: the tests against GAP, MONA, Graphviz, LaTeX, xmllint and Debian's DTDs, and those in \
Firefox and WebKit. On Debian or Ubuntu, `cargo xtask test --peers` installs these and runs them too.";

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Build the site and serve it on loopback
    Serve {
        /// The port; 0 picks a free one
        #[arg(long, default_value_t = 8080)]
        port: u16,
        /// Optimize as `dist` does, which takes longer
        #[arg(long)]
        release: bool,
        /// What `serve` does anyway
        #[arg(long, hide = true, conflicts_with = "release")]
        quick: bool,
    },
    /// Write the static site to dist/
    Dist(Build),
    /// Run the native tests, then the browser tests
    Test {
        /// Run `lint` too, while the site builds
        #[arg(long)]
        lint: bool,
        /// Also run the tests that need other programs, and install those with apt-get
        #[arg(long)]
        peers: bool,
    },
    /// Run the browser tests alone; arguments after `--` go to Playwright
    Browser {
        #[command(flatten)]
        build: Build,
        #[arg(last = true)]
        playwright: Vec<String>,
    },
    /// Run rustfmt, clippy, cargo check, eslint and tsc
    Lint,
    /// Run the benchmarks, and fail if one misses its target
    Bench {
        /// The ones to run [default: all]
        suites: Vec<bench::Suite>,
    },
    /// Run `cargo fuzz` on the parsers
    Fuzz {
        /// Names of files in fuzz/targets [default: all]
        parsers: Vec<String>,
        /// For each parser
        #[arg(long, default_value_t = 300)]
        seconds: u32,
    },
    /// Take the pictures in docs/ again
    Screenshots,
}

fn main() -> ExitCode {
    perform(Task::parse())
        .inspect_err(|error| eprintln!("error: {error:#}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn perform(task: Task) -> Result<()> {
    std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))?;
    match task {
        Task::Serve { port, release, .. } => {
            let server = Server::bind(site::build(Build { quick: !release })?, port, "/")?;
            println!("Forestlab is at {}", server.url());
            server.run();
            Ok(())
        }
        Task::Dist(build) => site::build(build).map(drop),
        Task::Test { lint, peers } => test(lint, peers),
        Task::Browser { build, playwright } => browser(site::build(build)?, "tests", &playwright),
        Task::Lint => lint(),
        Task::Bench { suites } => bench::run_all(&suites),
        Task::Fuzz { parsers, seconds } => fuzz::run_all(&parsers, seconds),
        Task::Screenshots => browser(site::build(Build::default())?, "screenshots", &[]),
    }
}

fn test(with_lint: bool, with_peers: bool) -> Result<()> {
    if with_peers {
        setup::peers();
    }
    setup::wasm_cargo()?;
    // Optimizing the site keeps one core busy for minutes, so the native work gets the other.
    let site = std::thread::spawn(|| site::build(Build::default()));
    let linted = if with_lint { lint() } else { Ok(()) };
    let tested = linted.and_then(|()| native_tests(with_peers));
    let site = site.join().expect("building the site does not panic");
    let left_out = if with_peers { Vec::new() } else { vec!["--grep-invert=@peers".into()] };
    browser(tested.and(site)?, "tests", &left_out)?;
    if !with_peers {
        println!("{LEFT_OUT}");
    }
    Ok(())
}

/// A test that needs another program is `#[ignore]`d. So is one that needs the corpus, and its name says so.
fn native_tests(with_peers: bool) -> Result<()> {
    let has_corpus = std::env::var_os("FORESTLAB_CORPUS").is_some();
    let choice = match (with_peers, has_corpus) {
        (false, _) => "",
        (true, false) => " -- --include-ignored --skip corpus",
        (true, true) => " -- --include-ignored",
    };
    // Only the unit tests need the page's code, which takes long to compile.
    cargo(&format!("test --locked --lib --features web,internals{choice}"))?;
    cargo(&format!("test --locked --test * --examples{choice}"))?;
    cargo("test --locked --doc")
}

fn lint() -> Result<()> {
    setup::node_modules()?;
    cargo("fmt --all --check")?;
    cargo("check --locked")?;
    let clippy = "clippy --locked --workspace --all-targets --all-features -- -D warnings";
    // Nothing is linked, so the fuzzers' C++ library need not be compiled.
    run(command("cargo").args(clippy.split(' ')).env("CUSTOM_LIBFUZZER_PATH", "unused/libfuzzer.a"))?;
    run(setup::node_tool("npm")?.args(["run", "lint"]))
}

/// Runs one Playwright project against the built site, under a sub-path as on a shared host.
fn browser(site: PathBuf, project: &str, arguments: &[String]) -> Result<()> {
    setup::node_modules()?;
    let chromium = setup::chromium()?;
    let server = Server::bind(site, 0, "/courses/forestlab/")?;
    let mut playwright = setup::node_tool("npx")?;
    playwright.args(["playwright", "test", &format!("--project={project}")]).args(arguments);
    playwright.env("FORESTLAB_URL", server.url()).envs(chromium.map(|path| ("CHROMIUM", path)));
    std::thread::spawn(move || server.run());
    run(&mut playwright)
}

fn cargo(arguments: &str) -> Result<()> {
    run(command("cargo").args(arguments.split(' ')))
}

/// A command without the variables that `cargo run` set for this program.
///
/// Build scripts watch some of them, so they would rebuild what a plain `cargo` call has just built.
fn command(program: impl AsRef<std::ffi::OsStr>) -> Command {
    let mut command = Command::new(program);
    for (name, _) in std::env::vars_os() {
        if name.to_str().is_some_and(|name| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_")) {
            command.env_remove(name);
        }
    }
    command
}

fn run(command: &mut Command) -> Result<()> {
    let words: Vec<_> = [command.get_program()].into_iter().chain(command.get_args()).collect();
    let shown = words.join(" ".as_ref()).to_string_lossy().into_owned();
    let status = command.status().with_context(|| format!("could not start `{shown}`"))?;
    ensure!(status.success(), "`{shown}` failed");
    Ok(())
}
