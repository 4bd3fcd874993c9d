# If it rains, a and b are one, and so are their images under f.
(rain => a = b)
/\ (rain \/ f(a) = c)
/\ f(a) != c
/\ (f(b) = c xor wind)
