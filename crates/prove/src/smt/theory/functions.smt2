; Functions, as in "Specifying Systems", section 16.1.7. `isfcn f` stands for
; f = [x \in DOMAIN f |-> f[x]]. Nothing is known of f[x] outside the domain.

(declare-fun isfcn (U) Bool)

(declare-fun domain (U) U)

(declare-fun app (U U) U)

; `fcneq` is equality. Unequal functions differ in their domains, or at some argument.
(declare-fun fcneq (U U) Bool)
(declare-fun fcneq.witness (U U) U)
(assert (forall ((f U) (g U)) (! (and (= (fcneq f g) (= f g))
  (or (= f g) (not (isfcn f)) (not (isfcn g)) (not (seteq (domain f) (domain g)))
      (and (= (domain f) (domain g)) (mem (fcneq.witness f g) (domain f))
           (not (anyeq (app f (fcneq.witness f g)) (app g (fcneq.witness f g)))))))
  :pattern ((fcneq f g)))))

; Values of unknown kinds are compared as functions once both turn out to be functions.
;; if anyeq isfcn
(assert (forall ((f U) (g U)) (! (= (anyeq f g) (fcneq f g))
  :pattern ((anyeq f g) (isfcn f) (isfcn g)))))

; [a -> b] has the functions whose domain is a and whose values there are in b.
(declare-fun functions (U U) U)
(declare-fun functions.witness (U U U) U)
(assert (forall ((a U) (b U) (f U)) (! (ite (mem f (functions a b))
  (and (isfcn f) (= (domain f) a))
  (or (not (isfcn f)) (not (seteq (domain f) a))
      (and (mem (functions.witness a b f) a) (not (mem (app f (functions.witness a b f)) b)))))
  :pattern ((mem f (functions a b))))))
(assert (forall ((a U) (b U) (f U) (x U)) (! (=> (and (mem f (functions a b)) (mem x a)) (mem (app f x) b))
  :pattern ((mem f (functions a b)) (app f x)))))

; [f EXCEPT ![k] = v] is [x \in DOMAIN f |-> IF x = k THEN v ELSE f[x]].
(declare-fun except (U U U) U)
(assert (forall ((f U) (k U) (v U)) (! (and (isfcn (except f k v)) (= (domain (except f k v)) (domain f))
  (=> (mem k (domain f)) (= (app (except f k v) k) v)))
  :pattern ((except f k v)))))
(assert (forall ((f U) (k U) (v U) (x U)) (! (=> (mem x (domain f))
  (ite (= x k) (= (app (except f k v) x) v) (= (app (except f k v) x) (app f x))))
  :pattern ((app (except f k v) x)) :pattern ((except f k v) (app f x)))))
