/// Watches an algorithm's steps. `()` watches nothing, and compiles to nothing.
pub trait Observer<Step> {
    /// `step` is called only if the observer wants it.
    fn see(&mut self, step: impl FnOnce() -> Step);

    /// Notes something for the next step that will be gone by then, if the observer wants that step.
    fn prepare<T>(&self, note: impl FnOnce() -> T) -> Option<T> {
        Some(note())
    }
}

impl<Step> Observer<Step> for () {
    #[inline(always)]
    fn see(&mut self, _: impl FnOnce() -> Step) {}

    #[inline(always)]
    fn prepare<T>(&self, _: impl FnOnce() -> T) -> Option<T> {
        None
    }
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

    pub fn map<Other>(&self, change: impl FnMut(&Step) -> Other) -> Recording<Other> {
        Recording { steps: self.steps.iter().map(change).collect(), skipped: self.skipped, room: self.room }
    }
}

impl<Step, O: Observer<Step>> Observer<Step> for &mut O {
    fn see(&mut self, step: impl FnOnce() -> Step) {
        (**self).see(step);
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
