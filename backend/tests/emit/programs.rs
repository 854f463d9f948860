//! Small programs, each of which shows one part of the calling convention.

use crate::build::*;
use naira_core::constructor::{CONS, Rep};
use naira_core::lifted::Atom::{Immediate, Int, Var as V};
use naira_core::lifted::*;
use naira_core::primitive::Primitive::*;

/// `map f (x : xs) = f x : map f xs`
pub fn map() -> Program {
    let vars = Vars::default();
    let [f, list, x, xs, head, rest] = vars.fresh(Rep::Lazy, ["f", "list", "x", "xs", "head", "rest"]);
    let [cell, result] = vars.fresh(Rep::Value, ["cell", "result"]);
    let suspend = |id, arguments: &[Var]| Object::Suspend {
        function: FunctionId(id),
        arguments: atoms(arguments),
        updatable: true,
    };
    let objects = vec![
        (head, suspend(1, &[f, x])),
        (rest, suspend(0, &[f, xs])),
        (result, Object::Con(*CONS, atoms(&[head, rest]))),
    ];
    let cons = block(vec![Statement::Allocate(objects)], Tail::Return(vec![V(result)]));
    let body = block(vec![eval(cell, list)], match_list(cell, answer(Immediate(0)), [Some(x), Some(xs)], cons));

    let [g, y] = Vars::default().fresh(Rep::Lazy, ["f", "x"]);
    let element = function("element", &[g, y], Rep::Value, only(Tail::Apply(V(g), vec![V(y)])));
    let seven = Static::Con(*CONS, vec![Immediate(7), Immediate(0)]);
    let arguments = [Atom::Static(StaticId(0)), Atom::Static(StaticId(1))];
    program(vec![function("Data.List.map", &[f, list], Rep::Value, body), element], &arguments, vec![seven])
}

/// `each f (x : xs) = f x `seq` f x `seq` each f xs`
pub fn each() -> Program {
    let vars = Vars::default();
    let [f, list, x, xs] = vars.fresh(Rep::Lazy, ["f", "list", "x", "xs"]);
    let [cell, first, second] = vars.fresh(Rep::Value, ["cell", "first", "second"]);
    let apply = |result| bind(result, Tail::Apply(V(f), vec![V(x)]));
    let cons = block(vec![apply(first), apply(second)], call(0, &[f, xs]));
    let body = block(vec![eval(cell, list)], match_list(cell, answer(Immediate(0)), [Some(x), Some(xs)], cons));
    program(vec![function("each", &[f, list], Rep::Value, body)], &[Atom::Static(StaticId(0)), Immediate(0)], vec![])
}

/// `even` and `odd`, each of which ends in the other.
pub fn parity() -> Program {
    let member = |name, at_zero, other| {
        let [n, less] = Vars::default().fresh(Rep::Int, ["n", "less"]);
        let step = block(vec![primitive(less, IntSub, &[V(n), Int(1)])], call(other, &[less]));
        function(name, &[n], Rep::Value, only(if_zero(n, answer(Immediate(at_zero)), step)))
    };
    program(vec![member("even", 1, 1), member("odd", 0, 0)], &[Int(1_000_000_000)], vec![])
}

/// `nfib n = if n <= 1 then 1 else process (nfib (n - 1)) + nfib (n - 2)`
pub fn nfib() -> Program {
    let vars = Vars::default();
    let [n, small, one, two, right, kept, taken, left, other] =
        vars.fresh(Rep::Int, ["n", "small", "one", "two", "right", "kept", "taken", "left", "other"]);
    let ([suspension], [value]) = (vars.fresh(Rep::Lazy, ["process"]), vars.fresh(Rep::Value, ["value"]));
    let jump = |var| Tail::Jump(Label(0), atoms(&[var, right]));
    let add = Tail::Join {
        label: Label(0),
        parameters: vec![left, other],
        loops: false,
        body: only(Tail::Primitive(IntAdd, atoms(&[left, other]))).into(),
        scope: only(Tail::Latent(Box::new(Latent {
            site: SiteId(0),
            function: FunctionId(1),
            arguments: vec![V(one)],
            meanwhile: only(call(0, &[two])),
            results: vec![right],
            kept: block(vec![bind(kept, call(0, &[one]))], jump(kept)),
            suspension,
            taken: block(vec![eval(value, suspension), primitive(taken, UnboxInt, &[V(value)])], jump(taken)),
        })))
        .into(),
    };
    let recurse = block(vec![primitive(one, IntSub, &[V(n), Int(1)]), primitive(two, IntSub, &[V(n), Int(2)])], add);
    let body = block(vec![primitive(small, IntLe, &[V(n), Int(1)])], if_zero(small, recurse, answer(Int(1))));

    let [m, unboxed] = Vars::default().fresh(Rep::Int, ["n", "unboxed"]);
    let boxed = block(vec![bind(unboxed, call(0, &[m]))], Tail::Primitive(BoxInt, vec![V(unboxed)]));
    program(vec![function("nfib", &[n], Rep::Int, body), function("left", &[m], Rep::Value, boxed)], &[Int(38)], vec![])
}

/// Names and text that would break out of an identifier, a comment or a string.
pub fn awkward_text() -> Program {
    let [text] = Vars::default().fresh(Rep::Value, ["λ\"*/"]);
    let body = only(Tail::Primitive(UnpackText, vec![V(text), Atom::Static(StaticId(2))]));
    let narrow = Static::Text("\"}\\\n\0é".chars().map(u32::from).collect());
    let fields = vec![Atom::Static(StaticId(3)), Atom::Static(StaticId(4))];
    let statics =
        vec![narrow, Static::Con(*CONS, fields), Static::Text(vec![0xd800, 0x3bb]), Static::Integer(i128::MIN.into())];
    program(vec![function("fn\n}\u{202e}", &[text], Rep::Lazy, body)], &[Atom::Static(StaticId(1))], statics)
}

/// A chain of this many tests, each of which evaluates a list and goes on to its tail.
pub fn chain(length: usize) -> Program {
    let vars = Vars::default();
    let lists: Vec<Var> = (0..=length).map(|_| vars.fresh(Rep::Lazy, ["list"])[0]).collect();
    let step = |rest: Block, pair: &[Var]| {
        let [cell] = vars.fresh(Rep::Value, ["cell"]);
        block(vec![eval(cell, pair[0])], match_list(cell, answer(Immediate(0)), [None, Some(pair[1])], rest))
    };
    let body = lists.windows(2).rev().fold(answer(Immediate(1)), step);
    program(vec![function("chain", &lists[..1], Rep::Value, body)], &[Immediate(0)], vec![])
}

/// A function of this many lazy parameters, which evaluates each in turn while the later ones are live.
pub fn wide(count: usize) -> Program {
    let vars = Vars::default();
    let fields: Vec<Var> = (0..count).map(|_| vars.fresh(Rep::Lazy, ["field"])[0]).collect();
    let evaluations = fields.iter().map(|&field| eval(vars.fresh(Rep::Value, ["value"])[0], field)).collect();
    let body = block(evaluations, Tail::Return(vec![Immediate(0)]));
    program(vec![function("wide", &fields, Rep::Value, body)], &vec![Immediate(0); count], vec![])
}

/// A list of top-level strings, each with a function of its own that unpacks it.
pub fn strings(texts: &[&str]) -> Program {
    let [list] = Vars::default().fresh(Rep::Value, ["list"]);
    let mut functions = vec![function("id", &[list], Rep::Value, answer(V(list)))];
    let (mut statics, mut rest) = (Vec::new(), Immediate(0));
    for text in texts {
        let [text_id, constant, cell] = [1, 2, 3].map(|offset| Atom::Static(StaticId(statics.len() as u32 + offset)));
        let [unpacked] = Vars::default().fresh(Rep::Lazy, ["unpacked"]);
        let body = block(vec![primitive(unpacked, UnpackText, &[text_id, Immediate(0)])], Tail::Eval(V(unpacked)));
        statics.extend([
            Static::Text(text.chars().map(u32::from).collect()),
            Static::Constant {
                function: FunctionId(functions.len() as u32),
                arguments: vec![],
                evaluations: naira_core::lifted::Evaluations::EachPe,
            },
            Static::Con(*CONS, vec![constant, std::mem::replace(&mut rest, cell)]),
        ]);
        functions.push(function(text, &[], Rep::Value, body));
    }
    program(functions, &[rest], statics)
}
