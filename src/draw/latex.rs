//! Text for LaTeX that needs no package and no particular engine.

use crate::base::rich::{Piece, Rich, Role};

/// Each sign is followed by the name of its command.
const MATH: &str = "∧wedge ∨vee ¬neg ⊤top ⊥bot ∅emptyset →rightarrow ←leftarrow ↔leftrightarrow ∀forall ∃exists ∈in ∪cup ∩cap \
    ⊆subseteq ≤leq ≥geq ≠neq ×times ·cdot ∘circ ★star ∗ast ⊕oplus ⊗otimes ∞infty …ldots αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta \
    θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda \
    ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ✓surd ✗times ↦mapsto ∉notin ⊇supseteq ⊂subset \
    ⇒Rightarrow ⇔Leftrightarrow ⟨langle ⟩rangle ≡equiv ∼sim ∖setminus □diamond";

/// Letters that pdfLaTeX sets in its default font encoding.
const ACCENTED: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßœÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝŒčćłńřśšźżžČĆŁŃŘŚŠŹŻŽ";

pub fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            // The typewriter font has every ASCII sign in its ASCII place.
            '\\' | '^' | '~' | '"' | '_' | '<' | '>' | '|' | '{' | '}' | '`' | '$' => {
                out += &format!("\\texttt{{\\char{}}}", c as u32)
            }
            '#' | '%' | '&' => out += &format!("\\{c}"),
            // Braces keep these out of ligatures and optional arguments.
            '-' | '[' | ']' | '\'' | '*' => out += &format!("{{{c}}}"),
            '“' => out += "{``}",
            '”' => out += "{''}",
            '’' => out += "{'}",
            '–' => out += "{--}",
            '−' => out += "$-$",
            '⁻' => out += "$^{-}$",
            '¹' => out += "$^{1}$",
            '₀'..='₉' => out += &format!("$_{{{}}}$", c as u32 - '₀' as u32),
            _ if c.is_ascii_graphic() || c == ' ' || ACCENTED.contains(c) => out.push(c),
            _ => match MATH.split_whitespace().find_map(|entry| entry.strip_prefix(c)) {
                Some(command) => out += &format!("$\\{command}$"),
                None => out += &format!("\\ifdefined\\Umathcode\\symbol{{{0}}}\\else{{[U+{0:04X}]}}\\fi{{}}", c as u32),
            },
        }
    }
    out
}

pub fn piece(piece: &Piece) -> String {
    let (stem, index) = piece.stem_and_index();
    let index = if index.is_empty() { String::new() } else { format!("$_{{{index}}}$") };
    match piece.role {
        Role::Plain => escape(stem),
        Role::Horizontal | Role::Vertical => format!("\\textit{{{}}}{index}", escape(stem)),
        Role::Label | Role::Forest => format!("\\texttt{{{}}}", escape(stem)),
    }
}

pub fn text(text: &Rich) -> String {
    text.0.iter().map(piece).collect()
}
