---- MODULE Unicode ----
\* expect: ok, distinct 3
EXTENDS Integers
VARIABLE x
ASSUME ∀ n ∈ 1‥3 : n ∈ ℕ ∧ ¬(n ≤ 0) ∧ ⟨n⟩ = [i ∈ {1} ↦ n]
Init ≜ x = 0
Next ≜ ∃ d ∈ {1} ∪ {2} : x' = (x + d) % 3
Spec ≜ Init ∧ □[Next]_x
====
