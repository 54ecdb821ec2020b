//! A reminder of each notation, under its editor.

use crate::workbook::syntax::passage::Notation;
use yew::prelude::*;

pub fn reminder(notation: Notation) -> Html {
    let lines: &[(&str, &str)] = match notation {
        Notation::Mso => &[
            ("exists x. φ, forall X. φ", "a node; a capital is a set"),
            ("! & | -> <->", "or ¬ ∧ ∨ → ↔ ∃ ∀"),
            ("L_a(x), x = y, x in X", "also X = Y and X sub Y"),
            ("N(x, y)", "y is the next sibling of x"),
            ("C(x, y)", "x is a child of y"),
            ("x < y, x <= y", "x is an ancestor of y"),
            ("down1(x, y), down2(x, y)", "y is the first or second child of x"),
            ("root leaf first last", "each of one node"),
            ("pred p(x, Y) = φ;", "names a predicate"),
            ("free x, Y;", "declares free variables"),
            ("binary;", "only trees of arity at most 2"),
        ],
        Notation::Ctl => &[
            ("a, ! & | -> <->", "this node has the label a"),
            ("EX φ, AX φ", "some child, every child"),
            ("EF φ, AG φ", "some or every node, here or below"),
            ("EF+ φ, AG+ φ", "strictly below"),
            ("EG φ, AF φ", "along some or every path to a leaf"),
            ("E[φ U ψ], A[φ U ψ]", "φ until ψ"),
            ("outermost a, E, A", "at some root; for A, at every root"),
        ],
        Notation::Mona => &[
            ("ws1s; m2l-str; ws2s; m2l-tree;", "one comes first: two for strings, two for trees"),
            ("var0 b; var1 p; var2 X;", "free Booleans, nodes and sets"),
            ("ex1 p: φ, all2 X where ψ: φ", "quantifiers of order 0, 1 and 2"),
            ("~ & | => <=>", "connectives"),
            ("0, p + 1, p - 2, min X, max X", "positions of a string"),
            ("root, p.0, p.1, p^", "nodes of a tree; sets take the steps too"),
            ("{p, q}, union, inter, \\", "sets"),
            ("= ~= < <= in notin sub", "also empty(X)"),
            ("pred f(var1 p) = φ;", "or macro"),
            ("universe u, v; var2 [u] X;", "separate trees, with or without a guide"),
            ("type T = leaf, node(l: T, r: T);", "then universe U: T; tree [U] t;"),
        ],
        Notation::Guided => &[
            ("var2 X, Y", "the tracks; also var1 and var0"),
            ("states p, q", "the first is the empty tree's"),
            ("accept q", "at the root"),
            ("p, q -> if X & !Y then p else q", "left state, right state, target"),
            ("p, * -> q", "the default of p"),
            ("let w = if X then p else q", "names a target"),
            ("guide top -> (west, east), …", "optional; each part then starts as in space top"),
        ],
        Notation::Model(syntax) => syntax.reminder,
    };
    let line = |&(code, meaning): &(&str, &str)| html! { <><dt><code>{ code }</code></dt><dd class="hint">{ meaning }</dd></> };
    html! { <details><summary>{ "Syntax" }</summary><dl>{ for lines.iter().map(line) }</dl></details> }
}
