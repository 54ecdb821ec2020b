//! Guesses a node with a BUNFA, and looks at the syntactic algebra of its language.

use forestlab::{Alphabet, Bunfa, Context, Error, Forest, Language};

fn main() -> Result<(), Error> {
    // Some node is an a. One run picks it, and passes the news up.
    let mut builder = Bunfa::builder(&Alphabet::new(["a", "b"]));
    let [waiting, found] = ["waiting", "found"].map(|name| builder.horizontal(name));
    let [any, has_a] = ["any", "has_a"].map(|name| builder.vertical(name));
    builder.initial(waiting).accepting(found).lambda(waiting, "a", has_a);
    builder.gamma(waiting, any, waiting).gamma(waiting, has_a, found).gamma(found, any, found);
    for label in ["a", "b"] {
        builder.lambda(waiting, label, any).lambda(found, label, has_a);
    }
    let algebra = builder.build()?.syntactic_algebra()?;

    let horizontal = algebra.horizontal();
    for forest in horizontal.elements().filter_map(|element| algebra.smallest_forest(element)) {
        println!("H has the class of {forest}.");
    }
    assert_eq!(horizontal.elements().len(), 2);
    assert!(horizontal.is_commutative() && algebra.vertical()?.is_idempotent());

    let context = Context::hole().rooted("a")?;
    let image = algebra.act(algebra.context_image(&context)?, algebra.image(&Forest::leaf("b"))?)?;
    assert!(algebra.is_accepting(image));
    Ok(())
}

#[test]
fn it_runs() -> Result<(), Error> {
    main()
}
