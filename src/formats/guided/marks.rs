//! A binary tree with marks, as in `{X}({}, {X, Y}(_, {Y}))`. A node lists the variables that hold it; `_` is no node.

use crate::base::did_you_mean;
use crate::base::error::{Error, Result};
use crate::base::rich::Rich;
use crate::base::scanner::{Scanner, as_word};
use crate::guided::tree::TreeNode;
use crate::guided::{Track, Tree};
use crate::logic::Guided;

const EMPTY: [&str; 3] = ["_", "ε", "ϵ"];

fn track(scanner: &mut Scanner, guided: &Guided) -> Result<Track> {
    let word = scanner.expect_word("a node's marks, such as `{X, Y}` or `{}`, or `_` for no node")?;
    guided.track(&word.text).ok_or_else(|| {
        let names = || guided.tracks.iter().map(|track| track.name.as_str());
        let hint = did_you_mean(&word.text, names());
        Error::at(word.span, format!("{} is not among the variables {}.{hint}", word.text, Rich::set(names())))
    })
}

fn marks(scanner: &mut Scanner, guided: &Guided) -> Result<Vec<Track>> {
    if !scanner.eat("{") {
        return Ok(vec![track(scanner, guided)?]);
    }
    let mut ones = Vec::new();
    while !scanner.eat("}") {
        ones.push(track(scanner, guided)?);
        scanner.eat(",");
    }
    ones.sort_unstable();
    ones.dedup();
    Ok(ones)
}

pub fn read(text: &str, guided: &Guided) -> Result<Tree> {
    let scanner = &mut Scanner::new(text).across_lines();
    let mut nodes = Vec::<TreeNode>::new();
    // The nodes whose brackets are open, each with the side that comes next.
    let mut open = Vec::<(usize, usize)>::new();
    while scanner.peek().is_some() || !open.is_empty() {
        if !scanner.eat_token(&EMPTY) {
            if let Some(&(parent, side)) = open.last() {
                nodes[parent].children[side] = Some(nodes.len());
            }
            nodes.push(TreeNode { ones: marks(scanner, guided)?, children: [None; 2] });
            if scanner.eat("(") {
                open.push((nodes.len() - 1, 0));
                continue;
            }
        }
        while open.pop_if(|(_, side)| *side == 1).is_some() {
            scanner.expect(")", "after the right child")?;
        }
        let Some((_, side)) = open.last_mut() else { break };
        scanner.expect(",", "and the right child, or `_` for none")?;
        *side = 1;
    }
    if scanner.peek().is_some() { Err(scanner.expected("the end of the tree")) } else { Ok(Tree(nodes)) }
}

/// Of the nodes that the root leads to.
pub fn write(tree: &Tree, guided: &Guided) -> String {
    enum Next {
        Tree(Option<usize>),
        Sign(&'static str),
    }
    let mut text = String::new();
    let mut pending = vec![Next::Tree((!tree.0.is_empty()).then_some(0))];
    while let Some(next) = pending.pop() {
        match next {
            Next::Sign(sign) => text += sign,
            Next::Tree(None) => text += EMPTY[0],
            Next::Tree(Some(node)) => {
                let TreeNode { ones, children } = &tree.0[node];
                let names: Vec<_> = ones.iter().map(|&track| as_word(guided.track_name(track))).collect();
                text += &format!("{{{}}}", names.join(", "));
                if *children != [None; 2] {
                    let [left, right] = children.map(Next::Tree);
                    pending.extend([Next::Sign(")"), right, Next::Sign(", "), left, Next::Sign("(")]);
                }
            }
        }
    }
    text
}
