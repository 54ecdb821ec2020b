//! The formulas and terms about trees of recursive types.

use super::meaning::{Reading, Truth};
use super::syntax::{Expression, Form};
use super::terms::Term;
use super::tokens::Token;
use super::typed_guide::{component_way, position, type_number, way};
use crate::base::error::{Error, Result};
use crate::guided::Region;
use crate::logic::formula::Relation;
use crate::logic::{Formula, Order};

fn name_of<'a, 'b>(expression: &'b Expression<'a>) -> Result<&'b Token<'a>> {
    match &expression.form {
        Form::Name(name) | Form::Call(name, _) => Ok(name),
        _ => Err(Error::at(expression.span.clone(), "Expected a name.")),
    }
}

impl<'a> Reading<'a> {
    pub fn need_types(&self, what: &str) -> Result<()> {
        let refusal = || {
            Err(Error::new(format!(
                "`{what}` needs types, as in `type T = leaf, node(l: T, r: T);` after the header `ws2s;`."
            )))
        };
        if self.program.types.is_empty() { refusal() } else { Ok(()) }
    }

    /// That all of `term` lies in these spaces.
    fn lies_in(&mut self, term: &Term, region: &Region) -> Formula {
        let within = self.theory.formulas.within(region);
        self.theory.formulas.subset(term.test, within)
    }

    fn has_type(&mut self, node: &Term, number: usize) -> Formula {
        self.lies_in(node, &self.type_regions[number].clone())
    }

    pub fn is_tree(&mut self, set: Term) -> Truth {
        let (variable, set) = self.named(set);
        let atom = self.theory.formulas.relation(Relation::WellFormed, &[variable]);
        self.about(&[set], atom)
    }

    /// `None` if there is no such formula with so many arguments.
    pub fn typed_formula(&mut self, name: &str, arguments: &'a [Expression], depth: usize) -> Result<Option<Truth>> {
        let (terms, atom) = match (name, arguments) {
            ("tree", [set]) => return self.term(set, Some(Order::Set), depth).map(|set| Some(self.is_tree(set))),
            ("sometype", [term]) => {
                let term = self.term(term, None, depth)?;
                let atom = self.lies_in(&term, &self.theory.types.typed.clone());
                (vec![term], atom)
            }
            ("type", [node, own]) => {
                let node = self.term(node, Some(Order::Node), depth)?;
                let atom = self.has_type(&node, type_number(self.program, name_of(own)?)?);
                (vec![node], atom)
            }
            ("variant", [node, tree, own, variant]) => {
                let (node, tree) =
                    (self.term(node, Some(Order::Node), depth)?, self.term(tree, Some(Order::Set), depth)?);
                let number = type_number(self.program, name_of(own)?)?;
                let own = &self.program.types[number];
                let chosen = self.stepped(node.clone(), &way(own.variant(name_of(variant)?)?, own.variants.len()))?;
                let conditions = [self.has_type(&node, number), self.theory.formulas.subset(chosen.test, tree.test)];
                (vec![node, chosen, tree], self.theory.formulas.all(conditions))
            }
            _ => return Ok(None),
        };
        Ok(Some(self.about(&terms, atom)))
    }

    /// `None` if there is no such term with so many arguments.
    pub fn typed_term(&mut self, name: &str, arguments: &'a [Expression], depth: usize) -> Result<Option<Term>> {
        Ok(Some(match (name, arguments) {
            ("succ", [node, own, variant, component]) => {
                let own = &self.program.types[type_number(self.program, name_of(own)?)?];
                let variant = own.variant(name_of(variant)?)?;
                let (name, components) = &own.variants[variant];
                let names = components.iter().map(|[name, _]| name.text);
                let component = position(name_of(component)?, names, &format!("component of {}", name.text))?;
                let node = self.term(node, Some(Order::Node), depth)?;
                self.stepped(
                    node,
                    &[way(variant, own.variants.len()), component_way(component, components.len())].concat(),
                )?
            }
            ("tree_root", [set]) => {
                let set = self.term(set, Some(Order::Set), depth)?;
                self.top(set)
            }
            _ => return Ok(None),
        }))
    }

    /// Every position of the tree that `variants` spells, from the node `top` on.
    pub fn constant_tree(
        &mut self,
        top: &'a Expression,
        name: &Token,
        variants: &'a Expression,
        depth: usize,
    ) -> Result<Term> {
        self.need_types("const_tree")?;
        let top = self.term(top, Some(Order::Node), depth)?;
        let number = type_number(self.program, name)?;
        let has_type = self.has_type(&top, number);
        let mut members = vec![top.clone()];
        let mut pending = vec![(top, number, variants)];
        while let Some((node, number, written)) = pending.pop() {
            let own = &self.program.types[number];
            let variant = own.variant(name_of(written)?)?;
            let components = &own.variants[variant].1;
            let arguments = if let Form::Call(_, arguments) = &written.form { &arguments[..] } else { &[] };
            if arguments.len() != components.len() {
                return Err(Error::at(
                    written.span.clone(),
                    format!("This variant has {}.", crate::base::counted(components.len(), "component")),
                ));
            }
            let node = self.walk(node, &way(variant, own.variants.len()), &mut members)?;
            for (at, ([_, of], argument)) in components.iter().zip(arguments).enumerate() {
                let child = self.walk(node.clone(), &component_way(at, components.len()), &mut members)?;
                pending.push((child, type_number(self.program, of)?, argument));
            }
        }
        let test = self.theory.formulas.any(members.iter().map(|member| member.test));
        let source = self.joined(test, &members);
        let key = (Some(Relation::WellFormed), self.theory.formulas.all([test, has_type]));
        Ok(self.derived(source, key, |formulas, set| {
            let member = formulas.member(set);
            let conditions = [formulas.same_set(member, test), has_type];
            formulas.all(conditions)
        }))
    }

    /// Adds each position on the way to `members`.
    fn walk(&mut self, mut node: Term, steps: &[u8], members: &mut Vec<Term>) -> Result<Term> {
        for &step in steps {
            node = self.stepped(node, &[step])?;
            members.push(node.clone());
        }
        Ok(node)
    }
}
