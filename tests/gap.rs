//! Random monoids, beside GAP's answers.

use forestlab::{Format, Workbook};
use std::process::Command;

const REPORT: &str = r#"
report := function(generators)
  local M;
  M := Monoid(List(generators, Transformation));
  Print(Size(M), " ", IsCommutative(M), " ", ForAll(M, IsIdempotent), " ", Length(GreensRClasses(M)), " ",
    Length(GreensLClasses(M)), " ", Length(GreensJClasses(M)), " ", Length(GreensHClasses(M)), "\n");
end;;
"#;

#[test]
#[ignore = "needs GAP"]
fn gap_agrees_on_sizes_laws_and_greens_classes() {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut script, mut ours) = (String::from(REPORT), String::new());
    for _ in 0..40 {
        let degree = random.usize(2..=4);
        let generators: Vec<String> = (0..random.usize(1..=3))
            .map(|_| format!("{:?}", (0..degree).map(|_| random.usize(1..=degree)).collect::<Vec<_>>()))
            .collect();
        script += &format!("report([{}]);\n", generators.join(", "));
        let output = Workbook::default().evaluate(&format!("monoid({})", generators.join(", ")), Format::Json).unwrap();
        let json: serde_json::Value = serde_json::from_str(&output.text).unwrap();
        ours += &["size", "commutative", "idempotent", "r_classes", "l_classes", "j_classes", "h_classes"]
            .map(|key| json[key].to_string())
            .join(" ");
        ours.push('\n');
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script + "QUIT;\n").unwrap();
    let gap = Command::new("gap")
        .args(["-q", "-A"])
        .arg(file.path())
        .output()
        .expect("this test needs GAP; `cargo xtask test` installs it");
    // GAP may first remark on packages that it lacks.
    let theirs: String = String::from_utf8_lossy(&gap.stdout)
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| format!("{line}\n"))
        .collect();
    assert_eq!(ours, theirs);
}
