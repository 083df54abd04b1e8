; Booleans, integers and strings. TLA+ does not say whether a value of one kind can equal one of
; another, and neither does any axiom here.

(declare-fun tt () U)

; TRUE and FALSE differ.
(declare-fun ff () U)
(assert (not (= tt ff)))

(declare-fun u2i (U) Int)

; Distinct integers are distinct values.
(declare-fun i2u (Int) U)
(assert (forall ((n Int)) (! (= (u2i (i2u n)) n) :pattern ((i2u n)))))

; A value is an integer just if it is the image of one.
(define-fun isint ((x U)) Bool (= x (i2u (u2i x))))

; The literals of a query are numbered, and distinct literals are distinct strings.
(declare-fun string (Int) U)
(declare-fun string.number (U) Int)
(assert (forall ((n Int)) (! (= (string.number (string n)) n) :pattern ((string n)))))

; These are the arithmetic operators for any operands. The encoder uses them only where it cannot
; show the operands to be integers, so they need no axioms.
(declare-fun plus (U U) U)

(declare-fun minus (U U) U)

(declare-fun times (U U) U)

(declare-fun quotient (U U) U)

(declare-fun remainder (U U) U)

(declare-fun negative (U) U)

; On integers, <= is the solver's order.
(declare-fun lteq (U U) U)
(assert (forall ((m Int) (n Int)) (! (= (lteq (i2u m) (i2u n)) (ite (<= m n) tt ff))
  :pattern ((lteq (i2u m) (i2u n))))))

; A power of a positive integer with a natural exponent is a positive integer, and the exponent 0
; gives 1. Exponents that differ by one give powers that differ by a factor.
(declare-fun power (U U) U)
(assert (forall ((b Int) (n Int)) (! (=> (and (< 0 b) (<= 0 n))
  (and (isint (power (i2u b) (i2u n))) (< 0 (u2i (power (i2u b) (i2u n))))
       (=> (= n 0) (= (u2i (power (i2u b) (i2u n))) 1))))
  :pattern ((power (i2u b) (i2u n))))))
(assert (forall ((b Int) (m Int) (n Int)) (! (=> (and (< 0 b) (<= 0 m) (= n (+ m 1)))
  (= (u2i (power (i2u b) (i2u n))) (* b (u2i (power (i2u b) (i2u m))))))
  :pattern ((power (i2u b) (i2u m)) (power (i2u b) (i2u n))))))

; These two predicates mean nothing: they can be read as always true. See hints.rs.
(declare-fun mentioned (Bool) Bool)

(declare-fun offered (Int) Bool)
