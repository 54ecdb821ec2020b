use super::*;
use crate::testing::{self, Dice, all_contexts, all_forests, for_all, plain_membership, random_language};
use std::rc::Rc;

fn forest(text: &str) -> Forest {
    text.parse().unwrap()
}

fn random_pair(random: &mut Dice) -> (Bunfa, impl Fn(&Forest) -> bool + use<>) {
    let language = random_language(random);
    let member = plain_membership(&language);
    (Bunfa::of(language.to_rules(&testing::budget()).unwrap()), move |forest: &Forest| member(&forest.0))
}

#[test]
fn constructions_and_decisions_follow_the_plain_semantics() {
    let forests: Vec<Forest> = all_forests(3, 2).into_iter().map(Forest).collect();
    for_all(110, 40, |random| {
        let (left, in_left) = random_pair(random);
        let (right, in_right) = random_pair(random);
        let table = left.to_budfa().unwrap();
        let same =
            [table.minimize(), table.trim(), table.complete(), table.complement().and_then(|not| not.complement())];
        let unions: [&dyn Language; 2] = [&table.union(&right).unwrap(), &left.union(&right).unwrap()];
        let meets: [&dyn Language; 2] = [&table.intersection(&right).unwrap(), &left.intersection(&right).unwrap()];
        let difference = table.difference(&right).unwrap();
        for forest in &forests {
            let (l, r) = (in_left(forest), in_right(forest));
            assert!(same.iter().all(|same| same.as_ref().unwrap().run(forest).is_accepted() == l));
            assert_eq!(unions.map(|union| union.accepts(forest)), [l || r; 2]);
            assert_eq!(meets.map(|meet| meet.accepts(forest)), [l && r; 2]);
            assert_eq!(difference.accepts(forest), l && !r);
        }
        let inclusion = left.is_included_in(&right).unwrap();
        assert_eq!(inclusion.holds(), difference.is_empty().unwrap().holds());
        assert!(inclusion.witness().is_none_or(|witness| in_left(witness) && !in_right(witness)));
        assert!(
            left.is_equivalent_to(&right)
                .unwrap()
                .witness()
                .is_none_or(|witness| in_left(witness) != in_right(witness))
        );
        assert_eq!(
            left.count(3).unwrap(),
            forests.iter().filter(|forest| forest.len() == 3 && in_left(forest)).count() as u128
        );
    });
}

#[test]
fn images_in_the_syntactic_algebra_respect_sums_composition_and_the_action() {
    let language = Budfa(Rc::new(testing::table(&testing::manual("B"))));
    let algebra = language.syntactic_algebra().unwrap();
    let (horizontal, vertical) = (algebra.horizontal(), algebra.vertical().unwrap());
    let image = |forest: &Forest| algebra.image(forest).unwrap();
    let of_context = |context: &Context| algebra.context_image(context).unwrap();
    let contexts: Vec<Context> = all_contexts(2, 2).into_iter().map(Context).collect();
    for (outer, inner) in contexts.iter().flat_map(|outer| contexts.iter().map(move |inner| (outer, inner))) {
        let [one, other] = [outer, inner].map(|context| context.plug(&Forest::default()).unwrap());
        assert_eq!(
            vertical.product(of_context(outer), of_context(inner)),
            Ok(of_context(&outer.compose(inner).unwrap()))
        );
        assert_eq!(horizontal.product(image(&one), image(&other)), Ok(image(&Forest::row([&one, &other]).unwrap())));
        assert_eq!(algebra.act(of_context(outer), image(&other)), Ok(image(&outer.plug(&other).unwrap())));
        assert_eq!(algebra.is_accepting(image(&one)), language.accepts(&one));
    }
    assert!(horizontal.elements().all(|element| image(&algebra.smallest_forest(element).unwrap()) == element));
    assert!(algebra.image(&forest("c")).is_err());
}

#[test]
fn builders_name_each_mistake() {
    let mistake = |add: fn(&mut BudfaBuilder, [Horizontal; 2], Vertical)| {
        let mut builder = Budfa::builder(&Alphabet::new(["a"]));
        let (rows, tree) = (["s", "t"].map(|name| builder.horizontal(name)), builder.vertical("q"));
        add(&mut builder, rows, tree);
        builder.build().unwrap_err().to_string()
    };
    assert_eq!(mistake(|_, _, _| {}), "The automaton has no initial state.");
    assert_eq!(
        mistake(|builder, [s, t], _| _ = builder.initial(s).initial(t)),
        "Several states are initial. A BUDFA has one."
    );
    assert_eq!(
        mistake(|builder, [s, _], q| _ = builder.initial(s).lambda(s, "b", q)),
        "The label b is not in the alphabet."
    );
    let twice = mistake(|builder, [s, t], q| _ = builder.initial(s).gamma(s, q, s).gamma(s, q, t));
    assert_eq!(twice, "γ(s, q) has several values. A BUDFA has one.");
    let foreign = mistake(|builder, _, _| _ = builder.initial(Horizontal(crate::automaton::HState(9))));
    assert_eq!(foreign, "A rule has a state of another automaton.");
    let mut ranked = RankedAutomaton::builder();
    ranked.rule("f", &["p"], "p").rule("f", &["p"; 501], "p");
    assert!(ranked.build().unwrap_err().to_string().contains("more children than the limit"));
}

#[test]
fn forests_and_contexts_read_back_as_they_print() {
    let awkward = Forest::tree("not", &Forest::row(&["0", "a b", "*", "ab"].map(Forest::leaf)).unwrap()).unwrap();
    assert_eq!(forest(&awkward.to_string()), awkward);
    assert_eq!(
        awkward.children(0).map(|child| awkward.label(child).unwrap()).collect::<Vec<_>>(),
        ["0", "a b", "*", "ab"]
    );
    assert_eq!((awkward.label(5), awkward.children(5).count()), (None, 0));
    let context = Context::hole().between(&forest("b"), &Forest::default()).unwrap().rooted("a").unwrap();
    assert_eq!("a(b+*)".parse(), Ok(context));
    assert!("a(*)".parse::<Forest>().is_err() && "a".parse::<Context>().is_err());
    assert!("a(b".parse::<Forest>().unwrap_err().to_string().starts_with("forest:1:"));
}

#[test]
fn limits_hold_inside_apply_and_end_with_it() {
    let automaton = Budfa::only(&Alphabet::default(), [&forest("a(b+c)+a(a)")]).unwrap();
    let small = Limits { cells: 4, ..Limits::default() };
    assert!(small.apply(|| automaton.complement()).unwrap_err().is_limit());
    assert!(automaton.complement().is_ok());
}
