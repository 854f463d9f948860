//! Tells from the environment which launcher, if any, started this process.
//!
//! Launchers nest: inside a Slurm allocation, `mpirun` starts its daemons with `srun`, and the ranks inherit the
//! variables of both. So the innermost kinds are tried first.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    OpenMpi,
    /// MPICH's `mpiexec`, which Intel MPI and MVAPICH use too.
    Hydra,
    /// The `mpiexec` and `aprun` of HPE Cray systems.
    Pals,
    Slurm,
    /// Any other that speaks PMI or PMIx.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Launcher {
    pub kind: Kind,
    /// This process's number among those that it started.
    pub rank: usize,
    /// How many it started, at least. Some launchers give only the number on this node.
    pub least_ranks: usize,
}

impl Launcher {
    /// The launcher that started this process as a rank. A Slurm step of one task is only a way to reach a node.
    pub fn detect() -> Option<Launcher> {
        Launcher::in_environment(|name| std::env::var(name).ok())
    }

    fn in_environment(variable: impl Fn(&str) -> Option<String>) -> Option<Launcher> {
        let number = |name: &str| variable(name)?.parse::<usize>().ok();
        let slurm_tasks = number("SLURM_STEP_NUM_TASKS");
        let (kind, rank, ranks) = if let Some(ranks) = number("OMPI_COMM_WORLD_SIZE") {
            (Kind::OpenMpi, number("OMPI_COMM_WORLD_RANK"), Some(ranks))
        } else if variable("PMI_PORT").is_some() && number("PMI_ID").is_some() {
            (Kind::Hydra, number("PMI_ID"), number("MPI_LOCALNRANKS"))
        } else if number("PMI_SIZE").is_some() && number("MPI_LOCALNRANKS").is_some() {
            (Kind::Hydra, number("PMI_RANK"), number("PMI_SIZE"))
        } else if let Some(rank) = number("PALS_RANKID").or(number("ALPS_APP_PE")) {
            (Kind::Pals, Some(rank), number("PMI_SIZE").or(number("PALS_LOCAL_SIZE")))
        } else if number("PMI_SIZE").is_some() && number("PMI_SIZE") != slurm_tasks {
            (Kind::Other, number("PMI_RANK"), number("PMI_SIZE"))
        } else if slurm_tasks == Some(1) {
            return None;
        } else if slurm_tasks.is_some() {
            (Kind::Slurm, number("SLURM_PROCID"), slurm_tasks)
        } else {
            (Kind::Other, Some(number("PMIX_RANK")?), None)
        };
        let rank = rank.unwrap_or(0);
        Some(Launcher { kind, rank, least_ranks: ranks.unwrap_or(0).max(rank.saturating_add(1)) })
    }

    /// What to tell a user whose MPI library did not find this launcher's other ranks.
    #[cfg(feature = "mpi")]
    pub fn cure(self) -> String {
        let name = match self.kind {
            Kind::Slurm => {
                return "give srun a process manager that this MPI knows, such as `--mpi=pmix` or `--mpi=pmi2` \
                        (`srun --mpi=list` names them), or start the program with mpirun"
                    .into();
            }
            Kind::OpenMpi => "Open MPI's mpirun",
            Kind::Hydra => "MPICH's mpiexec",
            Kind::Pals => "Cray's PALS",
            Kind::Other => "this launcher",
        };
        format!(
            "start the program with the mpirun of the MPI that it was built with, or set MPICC to the mpicc that \
             belongs to {name} and build it again"
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn detect(environment: &str) -> Option<(Kind, usize, usize)> {
        let variable = |name: &str| {
            let mut settings = environment.split(' ').filter_map(|setting| setting.split_once('='));
            settings.find(|(known, _)| *known == name).map(|(_, value)| value.to_owned())
        };
        Launcher::in_environment(variable).map(|launcher| (launcher.kind, launcher.rank, launcher.least_ranks))
    }

    #[test]
    fn each_launcher_is_recognised() {
        assert_eq!(detect("OMPI_COMM_WORLD_SIZE=4 OMPI_COMM_WORLD_RANK=2 PMIX_RANK=2"), Some((Kind::OpenMpi, 2, 4)));
        assert_eq!(detect("PMI_SIZE=4 PMI_RANK=1 MPI_LOCALNRANKS=2"), Some((Kind::Hydra, 1, 4)));
        assert_eq!(detect("PMI_PORT=node1:4000 PMI_ID=5 MPI_LOCALNRANKS=2"), Some((Kind::Hydra, 5, 6)));
        assert_eq!(detect("PALS_RANKID=0 PALS_LOCAL_SIZE=8"), Some((Kind::Pals, 0, 8)));
        assert_eq!(detect("SLURM_STEP_NUM_TASKS=3 SLURM_PROCID=1 PMI_SIZE=3"), Some((Kind::Slurm, 1, 3)));
        assert_eq!(detect("PMI_SIZE=2 PMI_RANK=1"), Some((Kind::Other, 1, 2)));
        assert_eq!(detect("PMIX_RANK=0"), Some((Kind::Other, 0, 1)));
    }

    #[test]
    fn the_innermost_launcher_counts() {
        assert_eq!(detect("SLURM_STEP_NUM_TASKS=1 OMPI_COMM_WORLD_SIZE=8"), Some((Kind::OpenMpi, 0, 8)));
        assert_eq!(detect("SLURM_STEP_NUM_TASKS=4 PMI_SIZE=1 MPI_LOCALNRANKS=1"), Some((Kind::Hydra, 0, 1)));
        assert_eq!(detect("SLURM_STEP_NUM_TASKS=1 PMI_SIZE=6 PMI_RANK=5"), Some((Kind::Other, 5, 6)));
    }

    #[test]
    fn a_batch_script_or_a_step_of_one_task_is_no_launch() {
        assert_eq!(detect("SLURM_NTASKS=8 SLURM_PROCID=0"), None);
        for manager in ["", "PMIX_RANK=0", "PMI_SIZE=1 PMI_RANK=0"] {
            assert_eq!(detect(&format!("SLURM_STEP_NUM_TASKS=1 SLURM_PROCID=0 {manager}")), None);
        }
    }
}
