//! Builds a BUDFA rule by rule, runs it, minimizes it, and prints the result as SVG.

use forestlab::{Alphabet, Budfa, Error, Forest, Language};

fn main() -> Result<(), Error> {
    // It counts the nodes a modulo 4, and accepts an even number.
    let mut builder = Budfa::builder(&Alphabet::new(["a", "b"]));
    let rows = ["s0", "s1", "s2", "s3"].map(|name| builder.horizontal(name));
    let trees = ["q0", "q1", "q2", "q3"].map(|name| builder.vertical(name));
    builder.initial(rows[0]).accepting(rows[0]).accepting(rows[2]);
    for count in 0..4 {
        builder.lambda(rows[count], "a", trees[(count + 1) % 4]);
        builder.lambda(rows[count], "b", trees[count]);
        for more in 0..4 {
            builder.gamma(rows[count], trees[more], rows[(count + more) % 4]);
        }
    }
    let even = builder.build()?;

    let forest = Forest::tree("a", &Forest::row(&["b", "a"].map(Forest::leaf))?)?;
    let run = even.run(&forest);
    eprintln!("{forest}: {}", run.reason());
    assert_eq!(run.end(), Some(rows[2]));

    let minimal = even.minimize()?;
    assert_eq!(minimal.horizontal_states().len(), 2);
    assert!(minimal.is_equivalent_to(&even)?.holds());
    assert_eq!(even.separating_context(rows[0], rows[2])?, None);
    print!("{}", minimal.picture()?.svg());
    Ok(())
}

#[test]
fn it_runs() -> Result<(), Error> {
    main()
}
