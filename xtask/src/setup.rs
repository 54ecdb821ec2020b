//! Finds the tools that a task needs, and installs the missing ones.

use crate::{command, run};
use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use which::which;

pub const WASM: &str = "wasm32-unknown-unknown";

/// A `cargo rustc` that can compile to WebAssembly, and its target folder.
///
/// rustup's target is the first choice. Where that cannot be downloaded, Debian's `rustc-web` ships the
/// standard library's source, from which cargo builds the target itself.
pub fn wasm_cargo() -> Result<(Command, &'static Path)> {
    let debian_ready = || which("wasm-ld-22").is_ok() && debian_rust_source();
    if !has_wasm_target() && !debian_ready() {
        println!("Rust's {WASM} target is missing; asking rustup for it.");
        if run(command("rustup").args(["target", "add", WASM]).env("RUSTUP_MAX_RETRIES", "0")).is_err() {
            println!("rustup could not add it; falling back on Debian's compiler.");
            apt_install(&["rustc-web", "cargo-web", "rust-web-src", "lld-22"])
                .with_context(|| format!("no compiler for {WASM}; run `rustup target add {WASM}`"))?;
        }
    }
    if has_wasm_target() {
        let mut cargo = command("cargo");
        cargo.arg("rustc");
        return Ok((cargo, Path::new("target/wasm")));
    }
    let mut cargo = command("/usr/bin/cargo");
    cargo
        .args(["rustc", "-Zbuild-std=std,panic_abort"])
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTC", "/usr/bin/rustc")
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld-22")
        .env_remove("LD_LIBRARY_PATH");
    Ok((cargo, Path::new("target/wasm-debian")))
}

fn has_wasm_target() -> bool {
    printed_path("rustc", &["--print", "target-libdir", "--target", WASM]).is_some_and(|folder| folder.exists())
}

fn debian_rust_source() -> bool {
    printed_path("/usr/bin/rustc", &["--print", "sysroot"])
        .is_some_and(|root| root.join("lib/rustlib/src/rust/library").exists())
}

fn printed_path(program: &str, arguments: &[&str]) -> Option<PathBuf> {
    let output = command(program).args(arguments).stderr(Stdio::null()).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
}

/// `npm` or `npx`, by its full path: on Windows they are `.cmd` files.
pub fn node_tool(name: &str) -> Result<Command> {
    if which(name).is_err() {
        apt_install(&["nodejs", "npm"]).context("the browser tests need Node.js 20 or later")?;
    }
    Ok(command(which(name)?))
}

pub fn node_modules() -> Result<()> {
    let modified = |path: &str| std::fs::metadata(path).and_then(|file| file.modified()).ok();
    if modified("node_modules/.package-lock.json") < modified("package-lock.json") {
        println!("Installing the test tools from package-lock.json.");
        run(node_tool("npm")?.args(["ci", "--ignore-scripts", "--no-audit", "--no-fund"]))?;
    }
    Ok(())
}

/// The path of a Chromium, or `None` where Playwright has its own.
pub fn chromium() -> Result<Option<PathBuf>> {
    let find = || {
        let names = [
            "chromium",
            "chromium-browser",
            "google-chrome",
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            r"C:\Program Files\Google\Chrome\Application\chrome.exe",
        ];
        std::env::var_os("CHROMIUM").map(PathBuf::from).or_else(|| names.iter().find_map(|name| which(name).ok()))
    };
    if find().is_none() {
        println!("Chromium is missing; asking Playwright for it.");
        if run(node_tool("npx")?.args(["playwright", "install", "chromium"])).is_err() {
            apt_install(&["chromium", "fonts-liberation", "fonts-dejavu-core"])
                .context("no Chromium; install one, or set CHROMIUM to its path")?;
        }
    }
    Ok(find())
}

/// Each program that tests and benchmarks need, and its Debian package.
const PEERS: [(&str, &str); 10] = [
    ("xmllint", "libxml2-utils"),
    ("dot", "graphviz"),
    ("gap", "gap-core"),
    ("mona", "mona"),
    ("time", "time"),
    ("firefox", "firefox-esr"),
    ("WebKitWebDriver", "webkit2gtk-driver"),
    ("xvfb-run", "xvfb"),
    ("xauth", "xauth"),
    ("chromium", "chromium"),
];

/// A test fails, saying why, without the program that it needs.
pub fn peers() {
    let missing = PEERS.iter().filter(|(program, _)| which(program).is_err());
    let mut packages: Vec<&str> = missing.map(|(_, package)| *package).collect();
    if printed_path("kpsewhich", &["tikz.sty"]).is_none() {
        packages.extend(["texlive-latex-base", "texlive-pictures"]);
    }
    if printed_path("kpsewhich", &["beamer.cls"]).is_none() {
        packages.push("texlive-latex-recommended");
    }
    let documents = [("/usr/share/X11/xkb/rules/xkb.dtd", "xkb-data"), ("/usr/share/xml/w3c-sgml-lib", "w3c-sgml-lib")];
    packages.extend(documents.iter().filter(|(path, _)| !Path::new(path).exists()).map(|(_, package)| package));
    if packages.contains(&"chromium") {
        packages.extend(["fonts-liberation", "fonts-dejavu-core"]);
    }
    if !packages.is_empty()
        && let Err(error) = apt_install(&packages)
    {
        println!("Some tests need {}: {error}", packages.join(", "));
    }
}

/// A Python that has libsemigroups, the peer of the monoid benchmark.
pub fn peer_python() -> Result<PathBuf> {
    let python =
        PathBuf::from(if cfg!(windows) { "target/peers/Scripts/python.exe" } else { "target/peers/bin/python" });
    if !python.exists() {
        println!("Installing libsemigroups in target/peers.");
        run(command("python3").args(["-m", "venv", "target/peers"]))?;
    }
    run(command(&python).args(["-m", "pip", "install", "--quiet", "libsemigroups_pybind11"]))?;
    Ok(python)
}

pub fn openfst() -> Result<()> {
    which("fstminimize").map(drop).or_else(|_| apt_install(&["libfst-tools"]))
}

pub fn cargo_fuzz() -> Result<PathBuf> {
    let find = || which("cargo-fuzz").or_else(|_| which("target/tools/bin/cargo-fuzz"));
    if find().is_err() {
        run(command("cargo").args(["install", "--debug", "--locked", "--root", "target/tools", "cargo-fuzz"]))?;
    }
    Ok(find()?)
}

fn apt_install(packages: &[&str]) -> Result<()> {
    ensure!(which("apt-get").is_ok(), "this system has no apt-get");
    println!("Installing with apt-get: {}", packages.join(" "));
    let is_root = printed_path("id", &["-u"]).is_some_and(|id| id == Path::new("0"));
    let apt = || {
        let mut apt = command(if is_root { "env" } else { "sudo" });
        apt.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]);
        apt
    };
    run(apt().arg("update"))?;
    // rustc-web conflicts with Debian's own Rust packages, which must not be removed to make room.
    run(apt().args(["install", "-y", "--no-remove", "--no-install-recommends"]).args(packages))
}
