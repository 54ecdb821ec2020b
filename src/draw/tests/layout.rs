use super::*;
use crate::draw::geometry::point;

const SYMMETRIC_GROUP: &str = "cayley(monoid([2,1,3,4], [2,3,4,1]))";

fn courses(scene: &Scene) -> Vec<Vec<Point>> {
    let course = |item: &Item| match item.shape.as_ref() {
        Shape::Edge { path, .. } => Some(path.iter().flat_map(|curve| curve.samples(13.0)).collect()),
        _ => None,
    };
    scene.items.iter().filter_map(course).collect()
}

/// The pairs of arrows that cross.
fn crossings(scene: &Scene) -> usize {
    let side = |line: &[Point], at: Point| (line[1] - line[0]).cross(at - line[0]);
    let parts = |line: &[Point], ends: &[Point]| side(line, ends[0]) * side(line, ends[1]) < -1e-6;
    let cross =
        |one: &[Point], other: &[Point]| one.windows(2).any(|a| other.windows(2).any(|b| parts(a, b) && parts(b, a)));
    let courses = courses(scene);
    (0..courses.len()).map(|at| courses[..at].iter().filter(|other| cross(&courses[at], other)).count()).sum()
}

fn centers(scene: &Scene) -> Vec<Point> {
    scene.nodes().map(|(_, frame)| frame.center()).collect()
}

fn random_automata(seed: u64, count: usize) -> impl Iterator<Item = Bunfa> {
    let mut random = Dice::seeded(seed);
    (0..count).map(move |_| Bunfa::from(&random_budfa(&mut random, 12, 3, 2, 0.1)))
}

#[test]
fn untangling_halves_the_crossings_of_layers() {
    let mut untangled = 0;
    let mut layered = 0;
    for automaton in random_automata(1, 15) {
        let graph = automaton::graph("A", &automaton);
        untangled += crossings(&graph.scene(&graph.layout()));
        layered += crossings(&graph.scene(&graph.layered_layout()));
    }
    assert!(layered > 10 && 2 * untangled <= layered, "{untangled} and {layered}");
}

#[test]
fn no_state_is_left_of_the_initial_one() {
    for automaton in random_automata(2, 15) {
        let centers = automaton::graph("A", &automaton).layout();
        assert!(centers.iter().all(|at| at.x >= centers[automaton.initial[0].index()].x - 1.5));
    }
}

#[test]
fn a_picture_does_not_depend_on_what_was_drawn_before() {
    let first: Vec<Scene> = random_automata(3, 4).map(|automaton| scene_of(&automaton)).collect();
    assert!(random_automata(3, 4).map(|automaton| scene_of(&automaton)).eq(first));
}

#[test]
fn a_cyclic_group_is_a_regular_polygon() {
    let centers = centers(&picture("cayley(monoid([2,3,4,5,6,7,1]))"));
    for (index, at) in centers.iter().enumerate() {
        assert!((at.length() - centers[0].length()).abs() < 2.0);
        assert!((at.distance(centers[(index + 1) % 7]) - centers[0].distance(centers[1])).abs() < 3.0);
    }
}

#[test]
fn the_symmetric_group_on_four_points_is_flat_and_turns_into_itself() {
    let scene = picture(SYMMETRIC_GROUP);
    let centers = centers(&scene);
    let is_kept_by = |degrees: f64| {
        let turned = centers.iter().map(|at| at.turned(Point::at_angle(degrees)));
        turned.into_iter().all(|image| centers.iter().any(|at| at.distance(image) < 2.0))
    };
    assert!(is_kept_by(180.0) || is_kept_by(120.0));
    assert_eq!(crossings(&scene), 0);
}

#[test]
fn an_arrow_goes_around_to_avoid_a_crossing() {
    let rules = "w + p -> x\n x + p -> y\n y + p -> z\n z + p -> w\n w + q -> y\n x + q -> z";
    let places = "place w at 0, 0\n place x at 150, 0\n place y at 150, 150\n place z at 0, 150";
    let (automaton, arrangement) = drawn(&format!("budfa A {{\n {rules}\n {places}\n}}"));
    assert_eq!(crossings(&automaton::scene("A", &automaton, &arrangement)), 0);
}

#[test]
fn a_new_state_goes_by_its_neighbours_and_moves_no_other() {
    let rules = "w + p -> x\n x + p -> y\n y + p -> z\n z + p -> y";
    let places = "place w at 0, 0\n place x at 400, 0\n place y at 800, 0";
    let (automaton, arrangement) = drawn(&format!("budfa A {{\n {rules}\n {places}\n}}"));
    let scene = automaton::scene("A", &automaton, &arrangement);
    let centers = centers(&scene);
    assert_eq!(centers[..3], [0.0, 400.0, 800.0].map(|x| point(x, 0.0)));
    assert!((100.0..250.0).contains(&centers[3].distance(centers[2])), "{:?}", centers[3]);
    assert_eq!(flaws(&scene), [""; 0]);
}

#[test]
fn states_that_are_piled_up_or_far_apart_are_drawn_all_the_same() {
    let mut random = Dice::seeded(4);
    for (automaton, reach) in random_automata(4, 30).zip([1, 60, 1_000_000].into_iter().cycle()) {
        let mut coordinate = || f64::from(random.u32(..reach));
        let places = automaton.rows().skip(1).map(|row| (row, point(coordinate(), coordinate()))).collect();
        let scene = automaton::scene("A", &automaton, &Arrangement { places, ..Arrangement::default() });
        assert_eq!(scene.nodes().count(), automaton.rows().count());
        assert!(scene.bounds().size().length() < 1e8);
    }
}

#[test]
fn angles_agree_with_the_standard_library() {
    for degrees in (-720..720).map(|half| f64::from(half) * 0.7) {
        let expected = point(degrees.to_radians().cos(), degrees.to_radians().sin());
        assert!(Point::at_angle(degrees).distance(expected) < 1e-12, "{degrees}");
    }
}
