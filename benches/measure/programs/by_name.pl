% Call-by-name reduction that builds a derivation of each step and then checks it.
% Both predicates are deterministic, and the loop runs in constant space.

:- op(200, yfx, @).
:- initialization(main, main).

%!  step(+Term, -Reduct, -Derivation) is semidet.
step(F@X, Reduct, Derivation) :-
    (   contract(F, X, Reduct, Derivation)
    ->  true
    ;   Reduct = G@X,
        Derivation = fun(Premise),
        step(F, G, Premise)
    ).

%!  contract(+Function, +Argument, -Reduct, -Axiom) is semidet.
contract(i, X, X, i).
contract(F@Y, X, Reduct, Axiom) :- contract(F, Y, X, Reduct, Axiom).

contract(k, X, _, X, k).
contract(w, F, X, F@X@X, w).
contract(H@F, G, X, Reduct, Axiom) :- contract(H, F, G, X, Reduct, Axiom).

contract(b, F, G, X, F@(G@X), b).
contract(c, F, G, X, F@X@G, c).
contract(s, F, G, X, F@X@(G@X), s).

%!  check(+Derivation, +Term, +Reduct) is semidet.
check(b, b@F@G@X, F@(G@X)).
check(c, c@F@G@X, F@X@G).
check(k, k@X@_, X).
check(w, w@F@X, F@X@X).
check(i, i@X, X).
check(s, s@F@G@X, F@X@(G@X)).
check(fun(Premise), F@X, G@X) :- check(Premise, F, G).

%!  run(+Term, -End, +StepsBefore, -Steps) is semidet.
run(Term, End, Before, Steps) :-
    (   step(Term, Reduct, Derivation)
    ->  check(Derivation, Term, Reduct),
        After is Before + 1,
        run(Reduct, End, After, Steps)
    ;   End = Term,
        Steps = Before
    ).

main([Text]) :-
    term_to_atom(Term, Text),
    run(Term, End, 0, Steps),
    format("~w after ~d steps~n", [End, Steps]).
