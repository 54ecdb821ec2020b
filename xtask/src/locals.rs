//! Numbers the locals alike in all functions of a wasm module, so that gzip finds more code that repeats.
//!
//! A function's locals come after its parameters. With unused ones in between, its busiest local, most often the
//! pointer to its frame, always has the same index.

use anyhow::Result;
use std::cmp::Reverse;
use std::iter::repeat_n;
use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, Function, Instruction, Module, ValType};
use wasmparser::{FunctionBody, Operator, Parser, Payload};

/// Few functions have more parameters.
const FIRST_LOCAL: usize = 8;

pub fn aligned(wasm: &[u8]) -> Result<Vec<u8>> {
    let (mut of_types, mut parameters) = (Vec::new(), Vec::new());
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::TypeSection(types) => {
                for signature in types.into_iter_err_on_gc_types() {
                    of_types.push(signature?.params().len());
                }
            }
            Payload::FunctionSection(functions) => {
                for signature in functions {
                    parameters.push(of_types[signature? as usize]);
                }
            }
            _ => {}
        }
    }
    let mut module = Module::new();
    Aligning { parameters }.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

struct Aligning {
    /// How many each defined function has.
    parameters: Vec<usize>,
}

impl Reencode for Aligning {
    type Error = std::convert::Infallible;

    fn parse_function_body(&mut self, code: &mut CodeSection, body: FunctionBody) -> Result<(), Error> {
        let parameters = self.parameters[code.len() as usize];
        let mut locals: Vec<(usize, ValType)> = Vec::new();
        for run in body.get_locals_reader()? {
            let (count, kind) = run?;
            locals.extend((parameters + locals.len()..).zip(repeat_n(self.val_type(kind)?, count as usize)));
        }
        let operators: Vec<Operator> = body.get_operators_reader()?.into_iter().collect::<Result<_, _>>()?;
        let mut uses = vec![0; parameters + locals.len()];
        for operator in &operators {
            if let Operator::LocalGet { local_index }
            | Operator::LocalSet { local_index }
            | Operator::LocalTee { local_index } = *operator
            {
                uses[local_index as usize] += 1;
            }
        }
        locals.sort_by_key(|&(old, kind)| (kind, Reverse(uses[old])));
        let unused = if locals.is_empty() { 0 } else { FIRST_LOCAL.saturating_sub(parameters) };
        let mut indices: Vec<u32> = (0..uses.len() as u32).collect();
        ((parameters + unused) as u32..).zip(&locals).for_each(|(new, &(old, _))| indices[old] = new);

        let kinds = repeat_n(ValType::I32, unused).chain(locals.iter().map(|&(_, kind)| kind));
        let mut function = Function::new_with_locals_types(kinds);
        for operator in operators {
            let mut instruction = self.instruction(operator)?;
            if let Instruction::LocalGet(local) | Instruction::LocalSet(local) | Instruction::LocalTee(local) =
                &mut instruction
            {
                *local = indices[*local as usize];
            }
            function.instruction(&instruction);
        }
        code.function(&function);
        Ok(())
    }
}
