//! Seeded random expressions over `a` and `b`, of the kinds that people type, whose values are pictures of graphs.

use fastrand::Rng;

pub struct Formulas(Rng);

impl Formulas {
    pub fn with_seed(seed: u64) -> Formulas {
        Formulas(Rng::with_seed(seed))
    }

    /// Half of the kinds are automata. The others are an action graph and two sorts of Cayley graph.
    pub fn picture(&mut self, kind: usize) -> String {
        match kind % 6 {
            0 => format!("minimize({})", self.language()),
            1 | 2 => format!("minimize({} {} {})", self.language(), self.one_of(&["&", "|", "-"]), self.language()),
            3 => format!("action_graph({})", self.language()),
            4 => format!("cayley({}(syntactic({})))", self.one_of(&["horizontal", "vertical"]), self.language()),
            _ => format!("cayley(monoid({:?}, {:?}))", self.map(), self.map()),
        }
    }

    fn one_of(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.0.usize(..choices.len())]
    }

    fn label(&mut self) -> &'static str {
        self.one_of(&["a", "b"])
    }

    fn word(&mut self) -> String {
        (0..self.0.u32(2..=4)).map(|_| self.label()).collect()
    }

    fn forest(&mut self, depth: u32) -> String {
        let trees = (0..self.0.u32(1..=2)).map(|_| match depth > 0 && self.0.bool() {
            true => format!("{}({})", self.label(), self.forest(depth - 1)),
            false => self.label().to_owned(),
        });
        trees.collect::<Vec<_>>().join("+")
    }

    fn ctl(&mut self, depth: u32) -> String {
        match depth {
            0 => self.label().to_owned(),
            _ if self.0.bool() => format!("{} ({})", self.one_of(&["EX", "AX", "EF", "AG"]), self.ctl(depth - 1)),
            _ => format!("({} {} {})", self.ctl(depth - 1), self.one_of(&["&", "|", "->"]), self.ctl(depth - 1)),
        }
    }

    fn language(&mut self) -> String {
        match self.0.u32(..4) {
            0 => format!("path(\"{}\")", self.word()),
            1 => format!("only(\"{}\")", self.forest(2)),
            2 => format!("ctl(\"{}\")", self.ctl(3)),
            _ => format!("words(\"(a|b)*{}(a|b)\")", self.word()),
        }
    }

    /// A map on four points, which is a permutation half of the time.
    fn map(&mut self) -> [u32; 4] {
        let mut images = [1, 2, 3, 4];
        self.0.shuffle(&mut images);
        if self.0.bool() { images } else { images.map(|_| self.0.u32(1..=4)) }
    }
}
