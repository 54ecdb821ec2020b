//! Bottom-up transducers, and tree morphisms as those with one state.

use super::notation::{Family, Syntax};
use super::universe::Universe;
use super::{Machine, Portrait, Size, Told, ranked};
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::rich;
use crate::draw::Scene;
use crate::draw::automaton::Arrangement;
use crate::forest::Alphabet;
use crate::formats::sketch::Dialect;
use crate::formats::transducer;
use crate::ranked::Transducer;
use crate::story::forests::run::Input;
use crate::story::frame::Outcome;
use crate::story::portrayal::Subject;
use crate::story::trees::ranked_rules::RankedRules;
use crate::story::trees::rewriting::{MAX_LISTED, Rewriting};
use serde_json::json;
use std::rc::Rc;

pub const TRANSDUCER: Syntax = Syntax {
    keyword: "transducer",
    title: "transducer",
    family: Family::Transducer,
    sample: "final q\na -> q(a)\nf(q(x1), q(x2)) -> q(f(x2, x1))",
    reminder: &[
        ("final q", "accepted at the root"),
        ("a -> q(b)", "a leaf, and what it writes"),
        ("f(p(x1), q(x2)) -> q(g(x2))", "may reorder, drop or copy"),
        ("p(x1) -> q(h(x1))", "an ε-rule"),
        ("Ops f:2 a:0, states p", "optional, on two lines"),
    ],
    dialect: Some(Dialect::Transducer),
    read: |reading| Ok(Rc::new(transducer::read(reading.text, false)?)),
    relabel: |text, old, new| Ok(transducer::relabel(text, false, old, new)),
};

pub const MORPHISM: Syntax = Syntax {
    keyword: "morphism",
    title: "tree morphism",
    family: Family::Transducer,
    sample: "a -> a\nf(x1, x2) -> g(x2, x1, a)",
    reminder: &[("f(x1, x2) -> g(x2, x1)", "one image for each symbol"), ("a -> h(b)", "a leaf's image")],
    dialect: None,
    read: |reading| Ok(Rc::new(transducer::read(reading.text, true)?)),
    relabel: |text, old, new| Ok(transducer::relabel(text, true, old, new)),
};

impl Machine for Transducer {
    fn noun(&self) -> &'static str {
        "a transducer"
    }

    fn summary(&self) -> String {
        counted(self.rules.len(), "rule")
    }

    fn size(&self) -> Size {
        Size { states: self.states.len(), horizontal: None, transitions: self.rules.len() }
    }

    fn labels(&self) -> Option<&Alphabet> {
        Some(&self.input.symbols)
    }

    fn universe(&self) -> Option<Universe> {
        None
    }

    fn written(&self, _: &str) -> Option<(&'static Syntax, String)> {
        Some((&TRANSDUCER, transducer::write(self)))
    }

    fn json(&self, _: &Budget) -> Result<serde_json::Value> {
        let is_linear = self.copying().is_none();
        Ok(json!({ "kind": "transducer", "states": self.states.len(), "rules": self.rules.len(), "linear": is_linear }))
    }

    fn picture(&self, name: &str, arrangement: &Arrangement, _: &Budget) -> Result<Scene> {
        self.parts().picture(name, arrangement)
    }

    fn portrait(self: Rc<Self>) -> Option<Portrait> {
        let sentence = match self.copying() {
            Some(copying) => rich!("Not linear. ", copying),
            None => "Linear: no rule copies a variable.".into(),
        };
        let offers = vec![
            ("domain", "Its domain"),
            ("image", "An image…"),
            ("inverse_image", "An inverse image…"),
            ("typecheck", "Type check…"),
        ];
        Some(Portrait {
            sentence,
            rules: self,
            legend: "beside each rule is what it writes",
            roots: Vec::new(),
            offers,
        })
    }

    /// Without an output, the run of its domain shows why there is none.
    fn run(self: Rc<Self>, subject: Subject, input: Input, budget: &mut Budget) -> Told {
        let outputs = self.outputs(&input.forest, MAX_LISTED, budget)?;
        if let Some(rewriting) = Rewriting::new(self.clone(), input.forest.clone(), outputs, input.output) {
            return Ok(Rc::new(rewriting));
        }
        let domain = Rc::new(self.domain());
        let mut run = ranked::run("The domain of", subject, domain.clone(), input.forest);
        run.gap = ranked::gap(&domain, &run, Dialect::Transducer);
        run.outcome = Outcome { is_accepted: Some(false), reason: rich!("It has no output. ", &run.outcome.reason) };
        Ok(Rc::new(run))
    }
}
