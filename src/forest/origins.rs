//! Where the nodes of a forest stood in the files that it was read from.

use crate::base::packed;
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Origin<'a> {
    pub file: &'a str,
    pub line: u32,
}

impl fmt::Display for Origin<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.file {
            "" => write!(f, "line {}", self.line),
            file => write!(f, "line {} of {file}", self.line),
        }
    }
}

/// An origin for each node, in preorder.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Origins {
    #[serde(with = "packed")]
    lines: Vec<u32>,
    /// Each stretch of nodes from one file, by its first node.
    files: Vec<(usize, String)>,
}

impl Origins {
    pub fn push(&mut self, origin: Origin) {
        if self.files.last().is_none_or(|(_, file)| file != origin.file) {
            self.files.push((self.lines.len(), origin.file.into()));
        }
        self.lines.push(origin.line);
    }

    pub fn len(&self) -> usize {
        self.lines.len()
    }

    pub fn of(&self, node: usize) -> Option<Origin<'_>> {
        let line = *self.lines.get(node)?;
        let (_, file) = self.files[..self.files.partition_point(|&(first, _)| first <= node)].last()?;
        Some(Origin { file, line })
    }
}
