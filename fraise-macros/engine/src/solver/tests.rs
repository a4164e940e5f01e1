//! The solver agrees with a truth table.

use fastrand::Rng;

use super::{Lit, Outcome, Solver, Theory};
use crate::budget::{Budget, Work};

const VARIABLES: usize = 8;

/// Clauses that the solver meets only through conflicts.
struct Hidden(Vec<Vec<Lit>>);

impl Theory for Hidden {
    fn conflict(&mut self, solver: &Solver, _: &mut Budget) -> Work<Option<Vec<Lit>>> {
        let broken = self.0.iter().find(|clause| clause.iter().all(|&lit| solver.holds(!lit)));
        Ok(broken.map(|clause| clause.iter().map(|&lit| !lit).collect()))
    }
}

/// Whether some row of the truth table meets all `clauses`, which are over the first variables.
fn has_solution(clauses: &[Vec<Lit>]) -> bool {
    let holds = |row: usize, lit: &Lit| (row >> (lit.variable() - 1) & 1 == 1) == lit.is_positive();
    (0..1 << VARIABLES).any(|row| clauses.iter().all(|clause| clause.iter().any(|lit| holds(row, lit))))
}

#[test]
fn verdicts_and_cores_agree_with_a_truth_table() {
    let mut rng = Rng::with_seed(1);
    let mut verdicts = [0; 2];
    for _ in 0..300 {
        let mut solver = Solver::default();
        let inputs: Vec<Lit> = (0..VARIABLES).map(|_| solver.input()).collect();
        let mut clause =
            || rng.choose_multiple(inputs.iter().copied(), 3).into_iter().map(|lit| lit.is(rng.bool())).collect();
        let shown: Vec<Vec<Lit>> = (0..30).map(|_| clause()).collect();
        let mut hidden = Hidden((0..10).map(|_| clause()).collect());
        let switches: Vec<Lit> = shown.iter().map(|_| solver.input()).collect();
        for (clause, &switch) in shown.iter().zip(&switches) {
            let demand = solver.any(clause.clone());
            solver.imply(switch, demand);
        }
        let decided = inputs.iter().map(|&input| solver.any(vec![input, !input])).collect();
        let goal = solver.all(decided);
        solver.assume(switches.clone());

        let outcome = solver.solve(goal, &mut hidden, &mut Budget::new(1_000_000)).unwrap();
        let mut clauses = hidden.0;
        if let Outcome::Impossible(core) = &outcome {
            let in_core = shown.iter().zip(&switches).filter(|(_, switch)| core.contains(switch));
            clauses.extend(in_core.map(|(clause, _)| clause.clone()));
            assert!(!has_solution(&clauses), "{clauses:?}");
        } else {
            clauses.extend(shown);
            assert!(clauses.iter().all(|clause| clause.iter().any(|&lit| solver.holds(lit))), "{clauses:?}");
        }
        verdicts[usize::from(matches!(outcome, Outcome::Possible))] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}
