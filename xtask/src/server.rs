//! A static file server on loopback.

use anyhow::{Result, anyhow};
use std::fs::File;
use std::path::{Component, Path, PathBuf};
use tiny_http::{Header, Response};

pub struct Server {
    http: tiny_http::Server,
    folder: PathBuf,
    prefix: &'static str,
}

impl Server {
    pub fn bind(folder: PathBuf, port: u16, prefix: &'static str) -> Result<Server> {
        let http = tiny_http::Server::http(("127.0.0.1", port))
            .map_err(|error| anyhow!("cannot listen on port {port}: {error}. Choose another with --port."))?;
        Ok(Server { http, folder, prefix })
    }

    pub fn url(&self) -> String {
        format!("http://{}{}", self.http.server_addr(), self.prefix)
    }

    pub fn run(&self) {
        for request in self.http.incoming_requests() {
            let found = self.open(request.url());
            // A browser that stops reading one file must not hold up the others; one that hangs up is no error.
            std::thread::spawn(move || match found {
                Some((file, media_type)) => request.respond(
                    Response::from_file(file)
                        .with_header(header("Content-Type", media_type))
                        .with_header(header("Cache-Control", "no-cache")),
                ),
                None => request.respond(Response::from_string("Not found").with_status_code(404)),
            });
        }
    }

    fn open(&self, url: &str) -> Option<(File, &'static str)> {
        let path = url.split('?').next()?.strip_prefix(self.prefix)?;
        let path = Path::new(if path.is_empty() { "index.html" } else { path });
        if !path.components().all(|part| matches!(part, Component::Normal(_))) {
            return None;
        }
        let media_type = match path.extension()?.to_str()? {
            "html" => "text/html; charset=utf-8",
            "js" => "text/javascript",
            "css" => "text/css",
            "json" | "webmanifest" => "application/json",
            "wasm" => "application/wasm",
            "svg" => "image/svg+xml",
            _ => "text/plain; charset=utf-8",
        };
        Some((File::open(self.folder.join(path)).ok()?, media_type))
    }
}

fn header(name: &str, value: &str) -> Header {
    Header::from_bytes(name, value).expect("our headers are ASCII")
}
