use super::edit::Slot;
use super::syntax::parse;
use super::*;
use crate::testing::{all_contexts, all_forests, forest};

#[test]
fn the_manuals_forests_concatenate_and_root() {
    let f = forest("a+b(a(b)+b(a+a))+c(c(c+a)+b)");
    assert_eq!(f.concatenate(&forest("b+a(b+b)")).unwrap().to_string(), "a+b(a(b)+b(a+a))+c(c(c+a)+b)+b+a(b+b)");
    assert_eq!(f.rooted("b").unwrap().to_string(), "b(a+b(a(b)+b(a+a))+c(c(c+a)+b))");
}

#[test]
fn loose_spellings_print_in_the_plain_one() {
    for (typed, plain) in [
        ("ba+a(ab+bb(b+a)+b)", "b(a)+a(a(b)+b(b(b+a))+b)"),
        ("a, b( a ,b )", "a+b(a+b)"),
        ("0+a(0)+b()+0", "a+b"),
        ("0", "0"),
        ("“ab”+'x y'+\"0\"", "\"ab\"+\"x y\"+\"0\""),
        ("∧(⊤+list-item)", "∧(⊤+list-item)"),
        ("e\u{301}+é", "é+é"),
        ("a( # why\n b\u{a0}+\n\t*)\n+ a\n", "a(b+*)+a"),
    ] {
        assert_eq!(forest(typed).to_string(), plain);
        assert_eq!(forest(plain), forest(typed));
    }
}

#[test]
fn a_word_is_a_chain_only_if_it_is_no_label() {
    assert_eq!(parse("ab", &Alphabet::of(["a", "b", "ab"])).unwrap().len(), 1);
    assert_eq!(parse("a+b+ab", &Alphabet::default()).unwrap().len(), 3);
}

#[test]
fn errors_point_at_the_typo() {
    for (typed, at, says) in [
        ("a+b(a", 3, "never closed"),
        ("a)", 1, "closes nothing"),
        ("a++b", 2, "Expected a label"),
        ("a b", 2, "`+` between"),
        ("a(*)+*", 5, "one hole"),
        ("*(a)", 0, "leaf"),
        ("a+\"b", 2, "never closed"),
        ("", 0, "empty forest"),
    ] {
        let error = parse(typed, &Alphabet::default()).unwrap_err();
        assert_eq!(error.span().unwrap().start, at, "{typed}");
        assert!(error.message().contains(says), "{typed}: {error}");
    }
}

#[test]
fn plugging_in_is_replacing_the_star_and_composition_is_an_action() {
    let (contexts, forests) = (all_contexts(2, 2), all_forests(2, 2));
    for p in &contexts {
        for t in &forests {
            assert_eq!(p.plug(t).unwrap(), forest(&p.to_string().replace('*', &t.to_string())));
            for q in &contexts {
                assert_eq!(p.plug(q).unwrap().plug(t).unwrap(), p.plug(&q.plug(t).unwrap()).unwrap());
            }
        }
    }
}

#[test]
fn edits_put_subtrees_where_they_are_told() {
    let f = forest("a(b+c)+b(a)");
    let inserted = |slot| f.insert(slot, &forest("x")).map(|(forest, at)| (forest.to_string(), at)).unwrap();
    assert_eq!(inserted(Slot::LastRoot), ("a(b+c)+b(a)+x".into(), 5));
    assert_eq!(inserted(Slot::LastChild(1)), ("a(b(x)+c)+b(a)".into(), 2));
    assert_eq!(inserted(Slot::Before(1)), ("a(x+b+c)+b(a)".into(), 1));
    assert_eq!(inserted(Slot::After(0)), ("a(b+c)+x+b(a)".into(), 3));
    assert_eq!(f.remove(&[1, 3]).unwrap(), forest("a(c)"));
    assert_eq!(f.move_to(&[0], Slot::LastChild(4)).unwrap(), (forest("b(a(a(b+c)))"), 2));
    assert!(f.move_to(&[0], Slot::After(1)).is_err());
    assert_eq!(f.window(2..4), forest("c+b"));
}
