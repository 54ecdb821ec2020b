//! A cell of comma-separated values.

pub fn cell(text: &str, is_always_quoted: bool) -> String {
    // A spreadsheet would run such a cell as a formula.
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if is_always_quoted || text.contains(['"', ',', ';', '\r', '\n']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}
