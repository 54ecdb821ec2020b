//! A rule that is being made by choosing one state after another.

use super::{Detail, Dialect, Head, Output, Sketch, Transition};
use crate::base::rich::{Piece, Rich, Role, rich};

/// What rules have in common before any state is chosen.
#[derive(Clone, Debug, PartialEq)]
pub struct Form {
    pub head: Head,
    /// The sorts of its children. A hedge rule has a pattern instead.
    pub children: Option<Vec<Role>>,
    pub target: Option<Role>,
}

impl Form {
    pub fn fits(&self, rule: &Transition) -> bool {
        self.head == rule.head && self.children.as_ref().is_none_or(|roles| roles.len() == rule.children.len())
    }

    /// As in `f/2`.
    pub fn title(&self) -> Rich {
        match (&self.head, self.children.as_ref().map_or(0, Vec::len)) {
            (Head::Symbol(name), 0) => Piece::new(Role::Label, name).into(),
            (Head::Symbol(name), arity) => rich!(Piece::new(Role::Label, name), format!("/{arity}")),
            (Head::Epsilon, _) => "ε".into(),
            (Head::Append, _) => "s + q".into(),
            (Head::Gives, _) => "gives".into(),
            (Head::Roots, _) => "roots".into(),
        }
    }
}

impl Sketch {
    /// One for each symbol, and then the dialect's own.
    pub fn forms(&self) -> Vec<Form> {
        let [row, tree] = [Role::Horizontal, Role::Vertical];
        let form =
            |head, children: &[Role], target| Form { head, children: Some(children.into()), target: Some(target) };
        let of_symbol = |symbol: &super::Symbol| {
            let head = Head::Symbol(symbol.name.clone());
            match symbol.arity {
                Some(arity) => form(head, &vec![tree; arity], tree),
                None if self.dialect == Dialect::Stepwise => form(head, &[], row),
                None => Form { head, children: None, target: Some(tree) },
            }
        };
        let own = match self.dialect {
            Dialect::Hedge => vec![Form { head: Head::Roots, children: None, target: None }],
            Dialect::Stepwise => vec![
                form(Head::Append, &[row, tree], row),
                form(Head::Gives, &[row], tree),
                form(Head::Roots, &[], row),
            ],
            _ => vec![form(Head::Epsilon, &[tree], tree)],
        };
        self.symbols.iter().map(of_symbol).chain(own).collect()
    }
}

impl Dialect {
    /// A transducer's new rule writes what it reads.
    pub fn rule(self, head: Head, children: Vec<Piece>, to: Option<Piece>) -> Transition {
        let symbol =
            if let Head::Symbol(name) = &head { Some(Output::Symbol(name.clone(), children.len())) } else { None };
        let between = |at: usize| if at == 0 || at == children.len() { String::new() } else { " ".into() };
        let detail = match self {
            Dialect::Transducer => {
                Detail::Output(symbol.into_iter().chain((0..children.len()).map(Output::Child)).collect())
            }
            Dialect::Hedge => Detail::Signs((0..=children.len()).map(between).collect()),
            _ => Detail::None,
        };
        Transition { head, children, to, detail }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    Child(usize),
    Target,
}

#[derive(Clone, Debug)]
pub struct Draft {
    pub form: Form,
    dialect: Dialect,
    rule: Transition,
    /// Whether a pattern takes no more children.
    is_closed: bool,
}

impl Draft {
    pub fn new(dialect: Dialect, form: Form) -> Draft {
        Draft { rule: dialect.rule(form.head.clone(), Vec::new(), None), form, dialect, is_closed: false }
    }

    /// What is chosen next, and its sort. The order is that in which the rule is written.
    pub fn next(&self) -> Option<(Slot, Role)> {
        let chosen = self.rule.children.len();
        let child = match &self.form.children {
            Some(roles) => roles.get(chosen).copied(),
            None => (!self.is_closed).then_some(Role::Vertical),
        };
        let child = child.map(|role| (Slot::Child(chosen), role));
        let target = self.form.target.filter(|_| self.rule.to.is_none()).map(|role| (Slot::Target, role));
        if self.dialect == Dialect::TopDown { target.or(child) } else { child.or(target) }
    }

    pub fn has_open_pattern(&self) -> bool {
        self.form.children.is_none() && !self.is_closed
    }

    pub fn is_blank(&self) -> bool {
        self.rule.states().next().is_none()
    }

    pub fn choose(&mut self, state: Piece) {
        match self.next().filter(|&(_, role)| role == state.role) {
            Some((Slot::Target, _)) => self.rule.to = Some(state),
            Some(_) => {
                if let Detail::Signs(signs) = &mut self.rule.detail {
                    let last =
                        signs.last_mut().filter(|last| !self.rule.children.is_empty() && !last.ends_with(['(', ' ']));
                    last.into_iter().for_each(|last| last.push(' '));
                    signs.push(String::new());
                }
                self.rule.children.push(state);
            }
            None => {}
        }
    }

    /// As it was before the first choice of a state that is not among these.
    pub fn within(mut self, states: &[Piece]) -> Draft {
        self.rule.to.take_if(|to| !states.contains(to));
        if let Some(lost) = self.rule.children.iter().position(|child| !states.contains(child)) {
            self.rule.children.truncate(lost);
            self.is_closed = false;
            if let Detail::Signs(signs) = &mut self.rule.detail {
                signs.truncate(lost + 1);
            }
        }
        self
    }

    /// Adds to a pattern.
    pub fn add_sign(&mut self, sign: &str) {
        if let Detail::Signs(signs) = &mut self.rule.detail {
            signs.last_mut().into_iter().for_each(|last| last.push_str(sign));
        }
    }

    pub fn close_pattern(&mut self) {
        self.is_closed = true;
    }

    /// With `blank` for the states that are not chosen.
    fn filled(&self, blank: &Piece) -> Transition {
        let to = self.rule.to.clone().or_else(|| self.form.target.map(|_| blank.clone()));
        let Some(roles) = &self.form.children else { return Transition { to, ..self.rule.clone() } };
        let mut children = self.rule.children.clone();
        children.resize(roles.len(), blank.clone());
        self.dialect.rule(self.rule.head.clone(), children, to)
    }

    pub fn written(&self) -> Rich {
        self.dialect.written(&self.filled(&Piece::new(Role::Plain, "□")))
    }

    /// The rule, once nothing is left to choose.
    pub fn finished(&self) -> Option<Transition> {
        self.next().is_none().then(|| self.filled(&Piece::new(Role::Plain, "")))
    }
}

impl Output {
    /// As in `x1`, `a` or `f/2`.
    pub fn title(&self) -> String {
        match self {
            Output::Symbol(name, arity @ 1..) => format!("{name}/{arity}"),
            leaf => Dialect::Transducer.spelled(&Output::written(std::slice::from_ref(leaf))),
        }
    }

    pub fn arity(&self) -> usize {
        if let Output::Symbol(_, arity) = self { *arity } else { 0 }
    }

    /// Past the last node of the subtree at `at`.
    fn end(nodes: &[Output], at: usize) -> usize {
        let mut lacking = 1;
        let is_last = |node: &Output| {
            lacking = lacking + node.arity() - 1;
            lacking == 0
        };
        nodes[at..].iter().position(is_last).map_or(nodes.len(), |last| at + last + 1)
    }

    /// With `new` for the node at `at`. It keeps the subtrees that it has room for, and `filler` stands for the others.
    /// A leaf that becomes an inner node is its first child.
    pub fn replaced(nodes: &[Output], at: usize, new: Output, filler: &Output) -> Vec<Output> {
        let end = Output::end(nodes, at);
        let mut next = if nodes[at].arity() == 0 { at } else { at + 1 };
        let mut changed = [&nodes[..at], std::slice::from_ref(&new)].concat();
        for _ in 0..new.arity() {
            if next < end {
                let past = Output::end(nodes, next);
                changed.extend_from_slice(&nodes[next..past]);
                next = past;
            } else {
                changed.push(filler.clone());
            }
        }
        [&changed, &nodes[end..]].concat()
    }
}
