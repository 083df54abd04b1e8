; Finite sets. `size a` is the number of elements of a finite set, and `rest a` the number of those
; that are not pivots; cardinality.rs says what the pivots are, and relates the two. Nothing is
; known of the Cardinality of a set that is not known to be finite.

(declare-fun finite (U) Bool)

(declare-fun size (U) Int)
(assert (forall ((a U)) (! (=> (finite a) (<= 0 (size a))) :pattern ((size a)))))

(declare-fun Cardinality (U) U)
(assert (forall ((a U)) (! (=> (finite a) (= (Cardinality a) (i2u (size a)))) :pattern ((Cardinality a)))))

(declare-fun pivot (U) Bool)

; The rest is positive just if there is an element that is no pivot.
(declare-fun rest (U) Int)
(declare-fun rest.witness (U) U)
(assert (forall ((a U)) (! (=> (finite a) (and (<= 0 (rest a))
  (=> (< 0 (rest a)) (and (mem (rest.witness a) a) (not (pivot (rest.witness a)))))))
  :pattern ((rest a)))))
(assert (forall ((a U) (x U)) (! (=> (and (finite a) (mem x a) (not (pivot x))) (< 0 (rest a)))
  :pattern ((rest a) (mem x a)))))

; The rest is above one just if there are two such elements.
;; if rest thorough
(declare-fun rest.second (U) U)
(assert (forall ((a U)) (! (=> (and (finite a) (< 1 (rest a)))
  (and (mem (rest.second a) a) (not (pivot (rest.second a))) (not (= (rest.second a) (rest.witness a)))))
  :pattern ((rest a)))))
(assert (forall ((a U) (x U)) (! (=> (and (finite a) (mem x a) (not (pivot x)) (not (= x (rest.witness a))))
  (< 1 (rest a)))
  :pattern ((rest a) (mem x a)))))

; `compared` can be read as always true, and asks for this instance: if b is finite and has every
; element of a that is no pivot, then a is finite too, as the pivots are, and has no larger a rest.
; The rest is smaller if b has a further element that is no pivot.
(declare-fun compared (U U) Bool)
(declare-fun compared.witness (U U) U)
(declare-fun compared.holds (U U) Bool)
(assert (forall ((a U) (b U)) (! (ite (compared.holds a b)
  (=> (finite b) (and (finite a) (<= (rest a) (rest b))))
  (and (mem (compared.witness a b) a) (not (mem (compared.witness a b) b))
       (not (pivot (compared.witness a b)))))
  :pattern ((compared a b)))))
(assert (forall ((a U) (b U) (x U)) (!
  (=> (and (compared.holds a b) (finite b) (mem x b) (not (mem x a)) (not (pivot x))) (< (rest a) (rest b)))
  :pattern ((compared a b) (mem x a) (mem x b)))))

; Every two counted sets are compared, when the quick strategy has failed.
;; if Cardinality thorough
(assert (forall ((a U) (b U)) (! (compared a b) :pattern ((Cardinality a) (Cardinality b)))))

; `listed a n` says that a is written as a list with n distinct items.
(declare-fun listed (U Int) Bool)
(assert (forall ((a U) (n Int)) (! (=> (listed a n) (= (size a) n)) :pattern ((listed a n) (size a)))))

; `within a b` says that a is a subset of b. Unlike `subseteq`, it sets off no search for a witness.
(declare-fun within (U U) Bool)
(assert (forall ((a U) (b U)) (! (=> (and (within a b) (finite b)) (finite a)) :pattern ((within a b)))))
(assert (forall ((a U) (b U)) (! (=> (and (within a b) (finite b)) (<= (size a) (size b)))
  :pattern ((within a b) (Cardinality a)))))

; A subset is compared with its superset. Each comparison adds a witness, so the quick strategy does
; this only if both are counted.
;; if within Cardinality
(assert (forall ((a U) (b U)) (! (=> (and (within a b) (finite b)) (and (compared a b) (compared b a)))
  :pattern ((within a b) (Cardinality a) (Cardinality b)))))

;; if within Cardinality thorough
(assert (forall ((a U) (b U)) (! (=> (and (within a b) (finite b)) (and (compared a b) (compared b a)))
  :pattern ((within a b) (Cardinality a)))))

; Two subsets of a finite set have a common element, or fit into it side by side.
;; if within Cardinality thorough
(declare-fun within.common (U U) U)
(assert (forall ((a U) (b U) (c U)) (! (=> (and (within a c) (within b c) (finite c))
  (or (<= (+ (size a) (size b)) (size c)) (and (mem (within.common a b) a) (mem (within.common a b) b))))
  :pattern ((within a c) (within b c) (Cardinality a) (Cardinality b)))))

; A subset of a finite set is finite, and no larger.
;; if finite subseteq
(assert (forall ((a U) (b U)) (! (=> (subseteq a b) (within a b)) :pattern ((subseteq a b) (finite a)))))

;; if finite emptyset
(assert (and (finite emptyset) (= (size emptyset) 0)))

;; if finite booleans
(assert (and (finite booleans) (= (size booleans) 2)))

;; if finite interval
(assert (forall ((a U) (b U)) (! (=> (and (isint a) (isint b)) (finite (interval a b)))
  :pattern ((interval a b)))))
(assert (forall ((a U) (b U)) (! (=> (and (isint a) (isint b))
  (= (size (interval a b)) (ite (<= (u2i a) (u2i b)) (+ 1 (- (u2i b) (u2i a))) 0)))
  :pattern ((size (interval a b))))))

; A union is finite just if its parts are, and counts their common elements once.
;; if finite cup
(assert (forall ((a U) (b U)) (! (= (finite (cup a b)) (and (finite a) (finite b))) :pattern ((cup a b)))))
(assert (forall ((a U) (b U)) (! (=> (finite (cup a b))
  (and (= (+ (size (cup a b)) (size (cap a b))) (+ (size a) (size b)))
       (<= (size (cap a b)) (size a)) (<= (size (cap a b)) (size b))))
  :pattern ((size (cup a b))))))

;; if finite cap
(assert (forall ((a U) (b U)) (! (and (within (cap a b) a) (within (cap a b) b)) :pattern ((cap a b)))))

; A difference and the intersection together make up the first set.
;; if finite without
(assert (forall ((a U) (b U)) (! (within (without a b) a) :pattern ((without a b)))))
(assert (forall ((a U) (b U)) (! (=> (finite a) (= (+ (size (without a b)) (size (cap a b))) (size a)))
  :pattern ((size (without a b))))))

;; if finite powerset
(assert (forall ((a U)) (! (= (finite (powerset a)) (finite a)) :pattern ((powerset a)))))

;; if finite functions
(assert (forall ((a U) (b U)) (! (=> (and (finite a) (finite b)) (finite (functions a b)))
  :pattern ((functions a b)))))
