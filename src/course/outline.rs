//! A course's outline: `# Title`, then `## Chapter` over the names of each chapter's files, one a line.

#[derive(Debug, Default, PartialEq)]
pub struct Outline {
    pub title: String,
    pub chapters: Vec<Chapter>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Chapter {
    /// It is empty for the files before the first heading.
    pub title: String,
    pub files: Vec<String>,
}

impl Outline {
    pub fn read(text: &str) -> Outline {
        let mut title = String::new();
        let mut chapters = vec![Chapter::default()];
        for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
            let heading = line.trim_start_matches('#').trim();
            if !line.starts_with('#') {
                let file = line.strip_prefix("- ").or(line.strip_prefix("* ")).unwrap_or(line).trim();
                chapters.last_mut().into_iter().for_each(|chapter| chapter.files.push(file.into()));
            } else if title.is_empty() && !line.starts_with("##") {
                title = heading.into();
            } else {
                chapters.push(Chapter { title: heading.into(), files: Vec::new() });
            }
        }
        chapters.retain(|chapter| !chapter.files.is_empty());
        Outline { title, chapters }
    }

    pub fn files(&self) -> impl Iterator<Item = &String> {
        self.chapters.iter().flat_map(|chapter| &chapter.files)
    }
}
