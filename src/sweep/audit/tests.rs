//! The audit against planted faults, on claims without exceptions: nothing else would show them.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::{AuditFault, Audited};
use crate::kernel::theorem::Theorem;
use crate::spec::{self, Spec};
use crate::sweep::mutant::{ACTIVE, Mutant};
use crate::sweep::*;
use crate::verify::{self, Options};

const P1: &str = "for: x, y, z >= 1
let:
  q: z(x(5y - 1) - y) - x
  m: x(5y - 1) - y
  n: (5y - 1)z - 1
decomposition: 5/(5q + 1) = 1/(m n (5q + 1)) + 1/(z m n) + 1/(z m)";

struct Subject {
    spec: Spec,
    families: Vec<Arc<Theorem>>,
}

/// `; ` separates the lines.
fn subject(claim: &str) -> Subject {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("p1.yaml"), P1).unwrap();
    let spec = spec::parse(&folder.path().join("claim.yaml"), &claim.replace("; ", "\n")).unwrap();
    Subject { families: verify::families_of(&spec, Options::default()).unwrap(), spec }
}

fn conjecture_2(given: &str) -> Subject {
    subject(&format!("for: q >= 1; given: {given}; covers: 5/(5q + 1); using: p1.yaml"))
}

impl Subject {
    fn problem(&self) -> CoveringProblem<'_> {
        CoveringProblem::new(&self.spec.claim, &self.families).unwrap()
    }

    fn stages(&self, window: &Window) -> Vec<WindowStage> {
        StagePlanner::new(&self.problem(), window).stages(0, 2)
    }

    /// Sweeps the stages on a thread that has this fault. They are planned for two shards, and so have cells.
    fn sweep(
        &self,
        window: &Window,
        stages: &[WindowStage],
        mutant: Option<Mutant>,
    ) -> Result<Audited, AuditFault> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).start_handler(move |_| ACTIVE.set(mutant));
        let (problem, never) = (self.problem(), AtomicBool::new(false));
        let ledger = Ledger::new(WorkTally::new(stages.len()), Limits { exceptions: 100, undecided: 100 });
        // A fault must show in the longest stage, where the audit is sparsest.
        for (number, stage) in stages.iter().enumerate().rev().skip(1).filter(|_| mutant.is_some()) {
            ledger.finish(number, stage.cut.share(Shard::WHOLE));
        }
        let settings = Settings { shard: Shard::WHOLE, skip_listed: false, vectors: Vectors::widest() };
        let run = ShardRun::new(&problem, window, settings, &ledger, &never);
        let ended = pool.build().unwrap().install(|| run.all_stages(stages));
        let cuts: Vec<_> = stages.iter().map(|stage| stage.cut.clone()).collect();
        assert_eq!(ended.is_ok(), ledger.tally().is_complete(&cuts, Shard::WHOLE), "{mutant:?}");
        ended.map(|()| run.audited())
    }
}

fn window(length: u128) -> Window {
    Window { origin: 2.into(), descending: false, length }
}

#[test]
fn each_planted_fault_is_caught_and_a_sound_sweep_passes() {
    for (subject, window) in
        [(subject("for: a >= 2; covers: 4/a"), window(1 << 30)), (conjecture_2("252 | q"), window(1 << 29))]
    {
        let stages = subject.stages(&window);
        let audited = subject.sweep(&window, &stages, None).unwrap();
        assert!(audited.drawn >= 10 && audited.planted >= 3 && audited.tiles >= 32, "{audited:?}");
        let fault = |mutant| subject.sweep(&window, &stages, Some(mutant)).unwrap_err();
        assert!(matches!(fault(Mutant::DroppedCell), AuditFault::WrongParts(_)));
        assert!(matches!(fault(Mutant::DroppedTiles), AuditFault::WrongParts(_)));
        for mutant in [Mutant::LostTail, Mutant::ShiftedPattern, Mutant::LostSurvivors] {
            assert!(
                matches!(fault(mutant), AuditFault::PlantLost(_) | AuditFault::NoWitness(_)),
                "{mutant:?}"
            );
        }
        assert!(matches!(fault(Mutant::SkippedSearch), AuditFault::NeverDecided(_)));
    }
}

#[test]
fn a_wrong_progression_is_caught() {
    let (subject, window) = (conjecture_2("252 | q"), window(1 << 24));
    for mistaken in
        ["504 | q", "1764 | q", "q = 1 (mod 252)", "q = 1 (mod 504)", "q < 0", "[252 | q, q < 10^7]"]
    {
        let fault = subject.sweep(&window, &conjecture_2(mistaken).stages(&window), None);
        assert!(matches!(fault, Err(AuditFault::NoCandidate(_))), "{mistaken}: {fault:?}");
    }
}

#[test]
fn a_false_class_is_caught() {
    let window = window(1 << 24);
    let stages = subject("for: a >= 2; covers: 5/a").stages(&window);
    assert!(matches!(
        subject("for: a >= 2; covers: 4/a").sweep(&window, &stages, None),
        Err(AuditFault::NoWitness(_))
    ));
}

#[test]
fn a_dropped_stage_is_caught() {
    let (subject, window) = (conjecture_2("252 | q"), window(1 << 24));
    for dropped in 0..3 {
        let mut stages = subject.stages(&window);
        stages.remove(dropped);
        assert!(matches!(subject.sweep(&window, &stages, None), Err(AuditFault::WrongParts(_))));
    }
}
