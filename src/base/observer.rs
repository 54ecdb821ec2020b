/// Watches an algorithm's steps. `()` watches nothing, and compiles to nothing.
pub trait Observer<Step> {
    /// `step` is called only if the observer wants it.
    fn see(&mut self, step: impl FnOnce() -> Step);
}

impl<Step> Observer<Step> for () {
    #[inline(always)]
    fn see(&mut self, _: impl FnOnce() -> Step) {}
}

impl<Step> Observer<Step> for Vec<Step> {
    fn see(&mut self, step: impl FnOnce() -> Step) {
        self.push(step());
    }
}

/// Keeps the first steps of an algorithm that may take very many.
pub struct Recording<Step> {
    pub steps: Vec<Step>,
    pub skipped: usize,
    room: usize,
}

impl<Step> Recording<Step> {
    pub fn of_at_most(room: usize) -> Self {
        Recording { steps: Vec::new(), skipped: 0, room }
    }
}

impl<Step> Observer<Step> for Recording<Step> {
    fn see(&mut self, step: impl FnOnce() -> Step) {
        if self.steps.len() < self.room {
            self.steps.push(step());
        } else {
            self.skipped = self.skipped.saturating_add(1);
        }
    }
}
