import ratchet

result = ratchet.solve("instances/knapsack.opb", time_limit=10)
print(result.status, result.cost, result.model["tent"])
