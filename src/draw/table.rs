//! A table of text, as CSV or as a LaTeX `tabular`.

use super::latex;
use crate::base::csv;
use crate::base::rich::Rich;

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Table {
    pub header: Vec<Rich>,
    pub rows: Vec<Vec<Rich>>,
}

impl Table {
    /// Starts with a byte-order mark, without which Excel misreads γ and λ.
    pub fn csv(&self) -> String {
        let cell = |cell: &Rich| csv::cell(&cell.to_string(), false);
        let lines = [&self.header]
            .into_iter()
            .chain(&self.rows)
            .map(|row| row.iter().map(cell).collect::<Vec<_>>().join(",") + "\r\n");
        format!("\u{feff}{}", lines.collect::<String>())
    }

    pub fn latex(&self) -> String {
        let line =
            |row: &Vec<Rich>| format!("  {} \\\\\n", row.iter().map(latex::text).collect::<Vec<_>>().join(" & "));
        let (columns, body) =
            ("c".repeat(self.header.len().saturating_sub(1)), self.rows.iter().map(line).collect::<String>());
        format!("\\begin{{tabular}}{{l|{columns}}}\n{}  \\hline\n{body}\\end{{tabular}}\n", line(&self.header))
    }
}
