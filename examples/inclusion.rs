//! Compares two ranked automata, and prints a smallest tree that tells them apart.

use forestlab::{Error, Language, RankedAutomaton};

/// The expressions over `t`, `not` and `or` that are true. With `has_bug`, "true or false" is false.
fn evaluator(has_bug: bool) -> Result<RankedAutomaton, Error> {
    let mut builder = RankedAutomaton::builder();
    builder.accepting("true").rule("t", &[], "true");
    builder.rule("not", &["true"], "false").rule("not", &["false"], "true");
    builder.rule("or", &["true", "true"], "true").rule("or", &["false", "false"], "false");
    builder.rule("or", &["false", "true"], "true");
    builder.rule("or", &["true", "false"], if has_bug { "false" } else { "true" });
    builder.build()
}

fn main() -> Result<(), Error> {
    let right = evaluator(false)?;
    let wrong = evaluator(true)?;
    let decision = right.is_included_in(&wrong)?;
    let tree = decision.witness().expect("the bug loses some true expression");
    println!("{tree} is true, but its root gets {:?}.", wrong.run(tree)[0]);
    assert_eq!(*tree, "or(t, not(t))".parse()?);

    let lost = right.difference(&wrong)?.minimize()?;
    println!("Of the {} true expressions with 8 nodes, {} are lost.", right.count(8)?, lost.count(8)?);
    Ok(())
}

#[test]
fn it_runs() -> Result<(), Error> {
    main()
}
