//! The large automata and forests of a workbook as they were read, so that a later version of it reads quickly.

use super::block::Block;
use super::document::{Body, Document, Statement};
use crate::base::error::Span;
use crate::forest::{Alphabet, Forest};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A shorter statement is read again in about the time that it takes to find it.
const LARGE_BYTES: usize = 1 << 14;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Known {
    #[serde(deserialize_with = "crate::base::packed::shared_text")]
    pub text: Rc<str>,
    alphabet: Option<Alphabet>,
    labels: Alphabet,
    statements: Vec<KnownStatement>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct KnownStatement {
    pub span: Span,
    name: (String, Span),
    body: KnownBody,
}

#[derive(Clone, Serialize, Deserialize)]
enum KnownBody {
    Automaton(Block),
    Forest(Rc<Forest>, Span),
}

impl Document {
    pub fn known(&self) -> Known {
        self.known_from(LARGE_BYTES)
    }

    pub fn known_from(&self, least_bytes: usize) -> Known {
        let known = |Statement { span, name, body, .. }: &Statement| {
            let body = match body {
                _ if span.len() < least_bytes => return None,
                Body::Automaton(block) => KnownBody::Automaton(block.clone()),
                Body::Forest(forest, span) => KnownBody::Forest(forest.clone(), span.clone()),
                _ => return None,
            };
            Some(KnownStatement { span: span.clone(), name: name.clone()?, body })
        };
        Known {
            text: self.text.clone(),
            alphabet: self.alphabet.clone(),
            labels: self.known_labels.clone(),
            statements: self.statements.iter().filter_map(known).collect(),
        }
    }
}

impl Known {
    /// The statement whose lines `text` starts with.
    pub fn starting(&self, text: &str) -> Option<&KnownStatement> {
        self.statements.iter().find(|KnownStatement { span, .. }| {
            let (old, new) = (&self.text.as_bytes()[span.clone()], text.as_bytes());
            new.get(old.len()).is_none_or(|&next| next == b'\n')
                && (old.as_ptr() == new.as_ptr() || new.starts_with(old))
        })
    }

    /// `statement` moved to `start`, if it means in `document` what it meant before.
    pub fn again(&self, statement: &KnownStatement, start: usize, document: &Document) -> Option<Statement> {
        let moved = |span: &Span| span.start - statement.span.start + start..span.end - statement.span.start + start;
        let body = match &statement.body {
            KnownBody::Automaton(block) if self.alphabet == document.alphabet => {
                Body::Automaton(Block { inside: moved(&block.inside), ..block.clone() })
            }
            KnownBody::Forest(forest, span) if self.labels == document.known_labels => {
                Body::Forest(forest.clone(), moved(span))
            }
            _ => return None,
        };
        let (name, place) = &statement.name;
        Some(Statement::new(moved(&statement.span), Some((name.clone(), moved(place))), body))
    }
}
