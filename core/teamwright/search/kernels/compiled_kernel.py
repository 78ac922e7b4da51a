"""The C kernel, whether it is reached through cffi or as WebAssembly."""

import struct
from collections.abc import Callable, Sequence
from typing import Any, assert_never

import numpy as np
from numpy.typing import NDArray

from teamwright.search import jobs
from teamwright.search.kernels.packing import pack
from teamwright.search.primitives import Floats, Ints
from teamwright.search.problem import Problem

# Calls a C function by name, with arrays as pointers.
Call = Callable[..., int]

_ALIGNMENT = 64


def _struct(layout: str, *values: float) -> NDArray[np.uint64]:
    return np.frombuffer(struct.pack(layout, *values), np.uint64).copy()


def _int32(values: Ints) -> NDArray[np.int32]:
    return np.ascontiguousarray(values, np.int32)


class CompiledKernel:
    """Not to be shared between threads: each has its own scratch memory."""

    def __init__(self, problem: Problem, call: Call) -> None:
        self._problem, self._call = problem, call
        self._packed = pack(problem)
        self._memory = np.zeros(0, np.uint8)
        self._room_for = 0

    def evaluate(self, seats: Ints, berths: Ints) -> tuple[Floats, Ints]:
        bases, points = np.empty(len(berths)), np.empty(len(berths), np.int32)
        arguments = (_int32(seats), _int32(berths), len(berths), bases, points)
        self._call("tw_evaluate", self._packed, self._scratch(1), *arguments)
        return bases, points

    def run(self, batch: Sequence[jobs.Job]) -> list[Any]:
        return [self._run(job) for job in batch]

    def _run(self, job: jobs.Job) -> object:
        match job:
            case jobs.Anneal():
                return self._anneal(job)
            case jobs.Polish():
                return self._polish(job)
            case jobs.Select():
                return self._select(job)
            case jobs.Spawn():
                return self._spawn(job)
            case jobs.Breed():
                return self._breed(job)
        assert_never(job)

    def _scratch(self, students: int) -> NDArray[np.uint8]:
        if students > self._room_for:
            memory = np.empty(self._call("tw_scratch_bytes", self._packed, students) + _ALIGNMENT, np.uint8)
            self._memory = memory[-memory.__array_interface__["data"][0] % _ALIGNMENT :]
            self._room_for = students
        return self._memory

    def _improve(self, name: str, block: jobs.Block, *arguments: NDArray[Any] | int) -> tuple[Ints, int]:
        seats, berths = block.seats.astype(np.int32), _int32(block.berths)
        answer = self._call(
            name, self._packed, self._scratch(len(seats)), seats, berths, len(berths), *arguments
        )
        return seats, answer

    def _anneal(self, job: jobs.Anneal) -> jobs.Improved:
        plan = _struct("<Q4i", job.seed, len(job.ladder), job.steps_per_rung, job.keep_from, job.check)
        prices, berths = job.block.prices.copy(), job.block.berths
        ladder, trace = np.ascontiguousarray(job.ladder), np.empty(job.ladder.shape)
        seats, stale = self._improve("tw_anneal", job.block, plan, ladder, prices, trace)
        if stale:
            raise jobs.StaleScoreError(f"{stale} cached team scores differ from a recount.")
        return jobs.Improved(
            jobs.Block(seats, berths, prices),
            *self.evaluate(seats, berths),
            trace=[(cost, points) for cost, points in trace.reshape(len(ladder), 2).tolist()],
        )

    def _polish(self, job: jobs.Polish) -> jobs.Improved:
        cursor, block = np.array(job.cursor, np.int32), job.block
        seats, _ = self._improve("tw_polish", block, block.prices, _int32(job.rota), cursor, job.most_work)
        price_of = np.empty(self._problem.students, np.float32)
        price_of[block.seats] = block.prices
        polished = jobs.Block(seats, block.berths, price_of[seats])
        return jobs.Improved(polished, *self.evaluate(seats, block.berths), (int(cursor[0]), int(cursor[1])))

    def _select(self, job: jobs.Select) -> Ints:
        numbers = (len(job.ranking), job.tournament, job.retries, job.couples)
        plan = _struct("<Qd4i", job.seed, job.rank_chance, *numbers)
        entrants, parents = np.empty(job.tournament, np.int32), np.empty((job.couples, 2), np.int32)
        self._call("tw_select", plan, _int32(job.ranking), _int32(job.ancestry), entrants, parents)
        return parents

    def _breeding(
        self, seed: int, children: int, mutation_chance: float = 0, spared: int = 0
    ) -> NDArray[np.uint64]:
        shape = (len(self._problem.berths), len(self._problem.sections))
        return _struct("<Qd4i", seed, mutation_chance, children, spared, *shape)

    def _spawn(self, job: jobs.Spawn) -> jobs.Brood:
        genomes = np.tile(self._problem.first_seating.astype(np.uint16), (job.count, 1))
        self._call(
            "tw_shuffle", self._breeding(job.seed, job.count), self._problem.section_boundaries, genomes
        )
        return self._rate(genomes)

    def _breed(self, job: jobs.Breed) -> jobs.Brood:
        problem = self._problem
        plan = self._breeding(job.seed, len(job.parents), job.mutation_chance, job.spared)
        children = np.empty((len(job.parents), problem.students), np.uint16)
        layout = (problem.boundaries, problem.section_boundaries)
        self._call("tw_breed", self._scratch(1), plan, *layout, job.genomes, _int32(job.parents), children)
        return self._rate(children)

    def _rate(self, genomes: jobs.Genomes) -> jobs.Brood:
        fitness, layout = np.empty(len(genomes)), (self._problem.berths, len(self._problem.berths))
        self._call("tw_fitness", self._packed, self._scratch(1), *layout, genomes, len(genomes), fitness)
        return jobs.Brood(genomes, fitness)
