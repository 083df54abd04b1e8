; Set theory. In TLA+ every value is a set, so these axioms need no guards. A constructor's axiom
; is its definition; the patterns make it work from the whole to the parts and back.

(declare-fun mem (U U) Bool)

; `seteq` is equality. By extensionality, unequal sets differ in some element.
(declare-fun seteq (U U) Bool)
(declare-fun seteq.witness (U U) U)
(assert (forall ((a U) (b U)) (! (and (= (seteq a b) (= a b))
  (or (= a b) (xor (mem (seteq.witness a b) a) (mem (seteq.witness a b) b))))
  :pattern ((seteq a b)))))

; `anyeq` is equality between values of unknown kinds, which are compared as sets too.
(declare-fun anyeq (U U) Bool)
(assert (forall ((a U) (b U)) (! (and (= (anyeq a b) (= a b)) (= (anyeq a b) (seteq a b)))
  :pattern ((anyeq a b)))))

; A subset has only elements of the other set, and what is no subset has one that is not.
(declare-fun subseteq (U U) Bool)
(declare-fun subseteq.witness (U U) U)
(assert (forall ((a U) (b U) (x U)) (! (=> (and (subseteq a b) (mem x a)) (mem x b))
  :pattern ((subseteq a b) (mem x a)) :pattern ((subseteq a b) (mem x b)))))
(assert (forall ((a U) (b U)) (! (or (subseteq a b)
  (and (mem (subseteq.witness a b) a) (not (mem (subseteq.witness a b) b))))
  :pattern ((subseteq a b)))))

(declare-fun emptyset () U)
(assert (forall ((x U)) (! (not (mem x emptyset)) :pattern ((mem x emptyset)))))

(declare-fun cup (U U) U)
(assert (forall ((a U) (b U) (x U)) (! (= (mem x (cup a b)) (or (mem x a) (mem x b)))
  :pattern ((mem x (cup a b))) :pattern ((cup a b) (mem x a)) :pattern ((cup a b) (mem x b)))))

(declare-fun cap (U U) U)
(assert (forall ((a U) (b U) (x U)) (! (= (mem x (cap a b)) (and (mem x a) (mem x b)))
  :pattern ((mem x (cap a b))) :pattern ((cap a b) (mem x a)) :pattern ((cap a b) (mem x b)))))

(declare-fun without (U U) U)
(assert (forall ((a U) (b U) (x U)) (! (= (mem x (without a b)) (and (mem x a) (not (mem x b))))
  :pattern ((mem x (without a b))) :pattern ((without a b) (mem x a)))))

(declare-fun powerset (U) U)
(assert (forall ((a U) (x U)) (! (= (mem x (powerset a)) (subseteq x a))
  :pattern ((mem x (powerset a))) :pattern ((powerset a) (subseteq x a)))))

(declare-fun bigunion (U) U)
(declare-fun bigunion.witness (U U) U)
(assert (forall ((a U) (x U)) (! (=> (mem x (bigunion a))
  (and (mem (bigunion.witness a x) a) (mem x (bigunion.witness a x))))
  :pattern ((mem x (bigunion a))))))
(assert (forall ((a U) (x U) (y U)) (! (=> (and (mem y a) (mem x y)) (mem x (bigunion a)))
  :pattern ((mem y a) (mem x (bigunion a))) :pattern ((bigunion a) (mem y a) (mem x y)))))

(declare-fun booleans () U)
(assert (forall ((x U)) (! (= (mem x booleans) (or (= x tt) (= x ff))) :pattern ((mem x booleans)))))
(assert (and (mem tt booleans) (mem ff booleans)))

; Only the literals are known to be strings.
(declare-fun strings () U)
(assert (forall ((n Int)) (! (mem (string n) strings) :pattern ((string n)))))

(declare-fun integers () U)
(assert (forall ((x U)) (! (= (mem x integers) (isint x)) :pattern ((mem x integers)))))

(declare-fun naturals () U)
(assert (forall ((x U)) (! (= (mem x naturals) (and (isint x) (<= 0 (u2i x))))
  :pattern ((mem x naturals)))))

; a..b has only integers. Which ones is known if a and b are integers.
(declare-fun interval (U U) U)
(assert (forall ((a U) (b U) (x U)) (! (= (mem x (interval a b))
  (and (isint x)
       (ite (isint a) (<= (u2i a) (u2i x)) (= (lteq a x) tt))
       (ite (isint b) (<= (u2i x) (u2i b)) (= (lteq x b) tt))))
  :pattern ((mem x (interval a b))))))

; An interval that is not empty holds its ends, which gives quantifiers over it something to try.
;; if interval thorough
(assert (forall ((a Int) (b Int)) (! (=> (<= a b)
  (and (mem (i2u a) (interval (i2u a) (i2u b))) (mem (i2u b) (interval (i2u a) (i2u b)))))
  :pattern ((interval (i2u a) (i2u b))))))
