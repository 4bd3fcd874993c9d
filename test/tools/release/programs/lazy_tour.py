import itertools
import math

import ratchet

towns = [(100 * math.cos(k * math.pi / 6), 100 * math.sin(k * math.pi / 6)) for k in range(12)]
s = ratchet.Solver()
roads = {pair: s.add_variable() for pair in itertools.permutations(towns, 2)}
for town in towns:
    s.add(sum(road for (a, _), road in roads.items() if a == town) == 1)
    s.add(sum(road for (_, b), road in roads.items() if b == town) == 1)
s.minimize(sum(round(math.dist(a, b)) * road for (a, b), road in roads.items()))


def forbid_subtours(tour):
    following = {a: b for (a, b), road in roads.items() if tour[road]}
    while following:
        town, cycle = next(iter(following)), set()
        while town in following:
            cycle.add(town)
            town = following.pop(town)
        if len(cycle) < len(towns):
            s.add([road for (a, b), road in roads.items() if a in cycle and b not in cycle])


print(s.solve(lazy=forbid_subtours))
