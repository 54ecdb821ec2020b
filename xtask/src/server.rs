//! A static file server on loopback.
//!
//! Each connection has its own thread. `tiny_http`'s pool can leave one waiting for as long as another stays open.

use anyhow::{Result, anyhow};
use std::io::{self, BufRead, BufReader, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::path::{Component, Path, PathBuf};

const PLAIN_TEXT: &str = "text/plain; charset=utf-8";

pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
    folder: PathBuf,
    prefix: &'static str,
}

impl Server {
    pub fn bind(folder: PathBuf, port: u16, prefix: &'static str) -> Result<Server> {
        let listener = TcpListener::bind(("127.0.0.1", port))
            .map_err(|error| anyhow!("cannot listen on port {port}: {error}. Choose another with --port."))?;
        Ok(Server { address: listener.local_addr()?, listener, folder, prefix })
    }

    pub fn url(&self) -> String {
        format!("http://{}{}", self.address, self.prefix)
    }

    pub fn run(&self) {
        std::thread::scope(|scope| {
            for stream in self.listener.incoming().flatten() {
                // A browser that hangs up is no error.
                scope.spawn(move || self.answer(stream));
            }
        });
    }

    fn answer(&self, mut stream: TcpStream) -> io::Result<()> {
        // Closing a connection with unread headers would reset it.
        let lines = BufReader::new(&stream).lines().map_while(Result::ok);
        let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
        let mut words = head.first().into_iter().flat_map(|request| request.split(' '));
        let (Some(method), Some(url)) = (words.next(), words.next()) else { return Ok(()) };
        let (status, (body, media_type)) =
            self.read(url).map_or_else(|| ("404 Not Found", ("Not found".into(), PLAIN_TEXT)), |file| ("200 OK", file));
        let headers =
            format!("Content-Type: {media_type}\r\nContent-Length: {}\r\nCache-Control: no-cache", body.len());
        stream.write_all(format!("HTTP/1.1 {status}\r\n{headers}\r\nConnection: close\r\n\r\n").as_bytes())?;
        stream.write_all(if method == "HEAD" { &[] } else { &body })
    }

    fn read(&self, url: &str) -> Option<(Vec<u8>, &'static str)> {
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
            _ => PLAIN_TEXT,
        };
        Some((std::fs::read(self.folder.join(path)).ok()?, media_type))
    }
}
