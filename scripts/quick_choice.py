"""Chooses a codec's quick cases.

First comes a cover: cases that catch every planted fault, mutant and fault of a real library,
and reach every family. The rest of the room is for faults that nobody has seen.
It goes, greedily, to the cases that add the most of
- further catches of those faults, which stand for whole kinds of fault, and
- variety, as the cases' names show it: each family, each word, each pattern of a name, the
  least and the greatest value of each number in a pattern, and numbers at a power of two.
Each further case with the same feature adds less, and a long case counts for less than a short one.
"""

import heapq
import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from itertools import zip_longest

from quick_catches import Case, Catches

MAX_CASES = 400
SHORT_CASE = 256 * 1024
MAX_STREAM_BYTES = 1_250_000  # As base64 and with their descriptions, under 2 MB.

# The shares of the room. The decoder's plain vectors get the rest: every subject can take them.
ENCODER_CASES, ENCODER_VARIANTS, DECODER_VARIANTS = 62, 22, 36

NUMBER = re.compile(r"(?<![a-z])\d+")


def is_for_encoder(case: Case) -> bool:
    return case.family.startswith("encode")


def is_variant(case: Case) -> bool:
    return case.name != case.base


def group_of(case: Case) -> str:
    """The family, and for an encoder also the kind of input."""
    return case.name.rpartition("/")[0] if is_for_encoder(case) else case.family


def name_features(cases: Iterable[Case]) -> dict[str, dict[str, float]]:
    features: dict[str, dict[str, float]] = defaultdict(dict)
    patterns: dict[str, list[Case]] = defaultdict(list)
    for case in cases:
        own = features[case.name]
        own[f"family {case.family}"] = 2
        own[f"group {group_of(case)}"] = 2
        if case.data_size == 0 and case.expect == "accept":
            own[f"no data {case.family}"] = 1
        if is_variant(case):
            own[f"base {case.base}"] = 0.5
            own[f"base family {case.base.rpartition('/')[0]}"] = 1
            continue
        pattern = NUMBER.sub("#", case.name)
        patterns[pattern].append(case)
        own[f"pattern {pattern}"] = 0.6
        words = sorted(set(pattern.rpartition("/")[2].split("-")) - {"#"})
        own.update({f"word {group_of(case)} {word}": 1 / math.sqrt(len(words)) for word in words})
    for pattern, alike in patterns.items():
        numbers = {case.name: list(map(int, NUMBER.findall(case.name))) for case in alike}
        for place, values in enumerate(zip(*numbers.values())):
            edges = {min(values), max(values)}
            for name, own_numbers in numbers.items():
                number = own_numbers[place]
                if number in edges:
                    features[name][f"edge {pattern} {place} {number}"] = 0.4
                if number > 6 and 1 in (number.bit_count(), (number + 1).bit_count()):
                    features[name][f"power of two {group_of(alike[0])} {number}"] = 0.5
    return features


class Choice:
    def __init__(self, cases: dict[str, Case], faults: Catches, mutants: Catches) -> None:
        self.cases = cases
        self.chosen: dict[str, Case] = {}
        self.times: Counter[str] = Counter()
        self.stream_bytes = 0
        self.features = name_features(cases.values())
        self.needs: dict[str, set[str]] = defaultdict(set)
        for kind, weight, catches in [("fault", 0.5, faults), ("mutant", 0.08, mutants)]:
            for fault, names in catches.items():
                for name in names:
                    if name not in cases or cases[name].size >= SHORT_CASE:
                        continue
                    self.features[name][f"{kind} {fault}"] = weight
                    self.needs[name].add(f"{kind} {fault}")
        families: dict[str, list[Case]] = defaultdict(list)
        for case in cases.values():
            families[case.family].append(case)
        for family, members in families.items():
            binding = [case for case in members if case.level != "may"] or members
            least = min(case.size for case in binding)
            for case in binding:
                if case.size < SHORT_CASE or case.size <= 1.1 * least:
                    self.needs[case.name].add(f"family {family}")

    def additions(self, case: Case) -> list[Case]:
        """A variant comes with its plain case, which a known-failure list names in its stead."""
        return [self.cases[name] for name in dict.fromkeys([case.base, case.name])
                if name not in self.chosen]

    def add(self, case: Case) -> None:
        for new in self.additions(case):
            self.chosen[new.name] = new
            self.times.update(self.features[new.name].keys())
            self.stream_bytes += 0 if is_variant(new) else new.stream_size

    def worth(self, case: Case) -> float:
        gain = sum(weight / (1 + self.times[feature]) ** 2
                   for feature, weight in self.features[case.name].items())
        return gain * (0.2 if case.level == "may" else 1) / self.price(case)

    @staticmethod
    def price(case: Case) -> float:
        return 1 + case.stream_size / 80_000 + case.data_size / (4 * SHORT_CASE)

    def need(self, case: Case) -> float:
        unmet = sum(not self.times[feature] for feature in self.needs[case.name])
        if not unmet:
            return 0
        return (unmet / self.price(case) + self.worth(case) / 50) / len(self.additions(case))

    def take_best(self, candidates: Iterable[Case], value: Callable[[Case], float],
                  has_room: Callable[[], bool]) -> None:
        """Values mostly fall as cases are added, so only the leader has to be valued again."""
        heap = [(-value(case), case.name) for case in candidates if case.name not in self.chosen]
        heapq.heapify(heap)
        while heap and has_room():
            case = self.cases[heapq.heappop(heap)[1]]
            if case.name in self.chosen or not (now := value(case)):
                continue
            if heap and (-now, case.name) > heap[0]:
                heapq.heappush(heap, (-now, case.name))
            else:
                self.add(case)

    def fill(self, for_encoder: bool, variants: bool, share: int) -> None:
        def is_of_kind(case: Case) -> bool:
            return is_for_encoder(case) == for_encoder and is_variant(case) == variants

        def value(case: Case) -> float:
            fits = variants or self.stream_bytes + case.stream_size <= MAX_STREAM_BYTES
            return self.worth(case) if fits else 0

        candidates = [case for case in self.cases.values() if is_of_kind(case)
                      and case.size < SHORT_CASE and (not variants or case.base in self.chosen)]
        self.take_best(candidates, value, lambda: len(self.chosen) < MAX_CASES and sum(
            map(is_of_kind, self.chosen.values())) < share)

    def cover(self) -> None:
        # Plain cases go first, so that variants can rest on them.
        for variants in [False, True]:
            self.take_best([self.cases[name] for name in sorted(self.needs)
                            if is_variant(self.cases[name]) == variants], self.need, lambda: True)

    def in_order(self) -> list[str]:
        """Those that catch the most come first, valid and invalid streams in turn."""
        again = Choice(self.chosen, {}, {})
        again.features = self.features
        again.take_best([case for case in self.chosen.values() if not is_variant(case)],
                        again.worth, lambda: True)
        kinds: dict[tuple[bool, str], list[str]] = defaultdict(list)
        for case in again.chosen.values():
            kinds[is_for_encoder(case), case.expect].append(case.name)
        bases = [name for turn in zip_longest(*kinds.values()) for name in turn if name]
        return sorted(self.chosen, key=lambda name: (
            bases.index(self.chosen[name].base), is_variant(self.chosen[name]), name))


def choose(cases: dict[str, Case], faults: Catches, mutants: Catches) -> tuple[list[str], int]:
    """The names of the quick cases, and how many of them the cover took."""
    choice = Choice(cases, faults, mutants)
    choice.cover()
    cover = len(choice.chosen)
    if cover > MAX_CASES or choice.stream_bytes > MAX_STREAM_BYTES:
        raise ValueError(f"the cover alone takes {cover} cases and {choice.stream_bytes} bytes")
    vectors = sum(not is_for_encoder(case) and not is_variant(case) for case in cases.values())
    if vectors <= MAX_CASES - ENCODER_CASES - ENCODER_VARIANTS - DECODER_VARIANTS:
        choice.fill(False, False, MAX_CASES)
    choice.fill(True, False, ENCODER_CASES)
    choice.fill(True, True, ENCODER_VARIANTS)
    choice.fill(False, True, DECODER_VARIANTS)
    for for_encoder, variants in [(False, False), (True, False), (False, True)]:
        choice.fill(for_encoder, variants, MAX_CASES)
    return choice.in_order(), cover
