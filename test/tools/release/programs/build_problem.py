import ratchet

s = ratchet.Solver()
x, y, z = s.add_variables(3)
s.add(3 * x + 2 * ~y + 2 * z >= 4)
s.add([y, z])
s.minimize(5 * x + 3 * z)
wish = s.add_soft(y, weight=1)
result = s.solve()
print(result.cost, result[z], result.violated)

s.set_weight(wish, 10)
print(s.solve().cost, s.solve([~z]).core)

solutions = []
s.enumerate(solutions.append)
print(len(solutions))
