//! Puts similar functions of a wasm module next to each other, which makes it 7% smaller through gzip.
//!
//! Gzip looks back 32 KB only, and wasm-bindgen leaves the functions in order of size.

use anyhow::Result;
use std::collections::VecDeque;
use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{CodeSectionReader, FunctionSectionReader, Parser, Payload, TypeRef};

const PHRASE_BYTES: usize = 6;
const PHRASE_BITS: u32 = 22;
const WINDOW_BYTES: usize = 16_000;
/// A phrase that more functions have is in any window.
const MAX_HOLDERS: usize = 150;

pub fn reordered(wasm: &[u8]) -> Result<Vec<u8>> {
    let (mut imported, mut bodies) = (0, Vec::new());
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    imported += u32::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::CodeSectionEntry(body) => bodies.push(body.as_bytes()),
            _ => {}
        }
    }
    let order = by_likeness(&bodies);
    let mut indices: Vec<u32> = (0..imported + order.len() as u32).collect();
    (imported..).zip(&order).for_each(|(new, &old)| indices[imported as usize + old] = new);
    let mut module = Module::new();
    Renumbering { order, indices }.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

/// Takes next the function that has the greatest share of its phrases among those of the last few.
fn by_likeness(bodies: &[&[u8]]) -> Vec<usize> {
    let (mut holders, mut phrases) = (vec![Vec::new(); 1 << PHRASE_BITS], vec![Vec::new(); bodies.len()]);
    for (function, body) in bodies.iter().enumerate() {
        let mut recent = 0u64;
        for &byte in *body {
            recent = recent >> 8 | u64::from(byte) << (8 * (PHRASE_BYTES - 1));
            let phrase = (recent.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - PHRASE_BITS)) as usize;
            if holders[phrase].last() != Some(&function) {
                holders[phrase].push(function);
                phrases[function].push(phrase);
            }
        }
    }
    let (mut in_window, mut shared) = (vec![0i32; holders.len()], vec![0i64; bodies.len()]);
    let mut count = |function: usize, change: i32, shared: &mut [i64]| {
        for &phrase in phrases[function].iter().filter(|&&phrase| holders[phrase].len() <= MAX_HOLDERS) {
            in_window[phrase] += change;
            if in_window[phrase] == change.max(0) {
                holders[phrase].iter().for_each(|&holder| shared[holder] += i64::from(change));
            }
        }
    };
    let (mut left, mut order): (Vec<usize>, _) = ((0..bodies.len()).collect(), Vec::new());
    let (mut window, mut bytes) = (VecDeque::new(), 0);
    let share = |function: usize, shared: &[i64]| (shared[function] << 20) / (phrases[function].len() as i64 + 30);
    while let Some(best) = (0..left.len()).max_by_key(|&at| share(left[at], &shared)) {
        let function = left.swap_remove(best);
        order.push(function);
        count(function, 1, &mut shared);
        while bytes + bodies[function].len() > WINDOW_BYTES
            && let Some(oldest) = window.pop_front()
        {
            count(oldest, -1, &mut shared);
            bytes -= bodies[oldest].len();
        }
        window.push_back(function);
        bytes += bodies[function].len();
    }
    order
}

struct Renumbering {
    /// The old position of each defined function.
    order: Vec<usize>,
    /// The new index of each function, the imported ones included.
    indices: Vec<u32>,
}

impl Reencode for Renumbering {
    type Error = std::convert::Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32, Error> {
        Ok(self.indices[old as usize])
    }

    fn parse_function_section(&mut self, new: &mut FunctionSection, old: FunctionSectionReader) -> Result<(), Error> {
        let types: Vec<u32> = old.into_iter().collect::<Result<_, _>>()?;
        self.order.iter().for_each(|&function| _ = new.function(types[function]));
        Ok(())
    }

    fn parse_code_section(&mut self, new: &mut CodeSection, old: CodeSectionReader) -> Result<(), Error> {
        let bodies: Vec<_> = old.into_iter().collect::<Result<_, _>>()?;
        self.order.clone().into_iter().try_for_each(|function| self.parse_function_body(new, bodies[function].clone()))
    }
}
