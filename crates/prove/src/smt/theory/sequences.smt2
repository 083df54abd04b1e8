; Sequences, by the definitions in the standard module. `isseq s` says that s is a function whose
; domain is 1..n for a natural number n, and `length s` is that n. The operators are specified for
; sequences only.

(declare-fun length (U) Int)

(declare-fun isseq (U) Bool)
(assert (forall ((s U)) (! (=> (isseq s)
  (and (isfcn s) (<= 0 (length s)) (= (domain s) (interval (i2u 1) (i2u (length s))))))
  :pattern ((isseq s)))))

; The converse. For a negative n the domain is empty, and so the length is 0.
;; if Len
(assert (forall ((s U) (n Int)) (! (=> (and (isfcn s) (= (domain s) (interval (i2u 1) (i2u n))))
  (and (isseq s) (= (length s) (ite (<= 0 n) n 0))))
  :pattern ((isseq s) (interval (i2u 1) (i2u n))))))

; EXCEPT keeps the domain, and so the length.
;; if isseq except
(assert (forall ((s U) (k U) (v U)) (! (=> (isseq s)
  (and (isseq (except s k v)) (= (length (except s k v)) (length s))))
  :pattern ((isseq s) (except s k v)) :pattern ((isseq (except s k v))))))

(declare-fun Len (U) U)
(assert (forall ((s U)) (! (=> (isseq s) (= (Len s) (i2u (length s)))) :pattern ((Len s)))))

; Seq(a) has the sequences whose elements are all in a.
(declare-fun sequences (U) U)
(declare-fun sequences.witness (U U) Int)
(assert (forall ((a U) (s U)) (! (ite (mem s (sequences a))
  (and (isseq s) (= (Len s) (i2u (length s))))
  (or (not (isseq s))
      (and (<= 1 (sequences.witness a s) (length s))
           (not (mem (app s (i2u (sequences.witness a s))) a)))))
  :pattern ((mem s (sequences a))))))
(assert (forall ((a U) (s U) (i U)) (! (=> (and (mem s (sequences a)) (isint i) (<= 1 (u2i i) (length s)))
  (mem (app s i) a))
  :pattern ((mem s (sequences a)) (app s i)))))

(declare-fun Append (U U) U)
(assert (forall ((s U) (e U)) (! (=> (isseq s)
  (and (isseq (Append s e)) (= (length (Append s e)) (+ (length s) 1))
       (= (app (Append s e) (i2u (+ (length s) 1))) e)))
  :pattern ((Append s e)))))
(assert (forall ((s U) (e U) (i U)) (! (=> (and (isseq s) (isint i) (<= 1 (u2i i) (+ (length s) 1)))
  (ite (<= (u2i i) (length s)) (= (app (Append s e) i) (app s i)) (= (app (Append s e) i) e)))
  :pattern ((app (Append s e) i)) :pattern ((Append s e) (app s i)))))

; The tail of the empty sequence is unspecified.
(declare-fun Tail (U) U)
(assert (forall ((s U)) (! (=> (and (isseq s) (< 0 (length s)))
  (and (isseq (Tail s)) (= (length (Tail s)) (- (length s) 1))))
  :pattern ((Tail s)))))
(assert (forall ((s U) (i U)) (! (=> (and (isseq s) (isint i) (<= 1 (u2i i) (- (length s) 1)))
  (= (app (Tail s) i) (app s (i2u (+ (u2i i) 1)))))
  :pattern ((app (Tail s) i)))))

; The same fact, from an element of the sequence to its place in the tail.
;; if Tail thorough
(assert (forall ((s U) (i U)) (! (=> (and (isseq s) (isint i) (<= 2 (u2i i) (length s)))
  (= (app s i) (app (Tail s) (i2u (- (u2i i) 1)))))
  :pattern ((Tail s) (app s i)))))

(declare-fun Concat (U U) U)
(assert (forall ((s U) (t U)) (! (=> (and (isseq s) (isseq t))
  (and (isseq (Concat s t)) (= (length (Concat s t)) (+ (length s) (length t)))))
  :pattern ((Concat s t)))))
(assert (forall ((s U) (t U) (i U)) (!
  (=> (and (isseq s) (isseq t) (isint i) (<= 1 (u2i i) (+ (length s) (length t))))
      (ite (<= (u2i i) (length s))
           (= (app (Concat s t) i) (app s i))
           (= (app (Concat s t) i) (app t (i2u (- (u2i i) (length s)))))))
  :pattern ((app (Concat s t) i)) :pattern ((Concat s t) (app s i)))))

; The same fact, from an element of the second sequence to its place in the whole.
;; if Concat thorough
(assert (forall ((s U) (t U) (i U)) (! (=> (and (isseq s) (isseq t) (isint i) (<= 1 (u2i i) (length t)))
  (= (app t i) (app (Concat s t) (i2u (+ (u2i i) (length s))))))
  :pattern ((Concat s t) (app t i)))))

; SubSeq(s, m, n) is [i \in 1..(1 + n - m) |-> s[i + m - 1]], whatever s is.
(declare-fun SubSeq (U U U) U)
(assert (forall ((s U) (m U) (n U)) (! (=> (and (isint m) (isint n))
  (and (isseq (SubSeq s m n))
       (= (length (SubSeq s m n)) (ite (<= (u2i m) (u2i n)) (+ 1 (- (u2i n) (u2i m))) 0))))
  :pattern ((SubSeq s m n)))))
(assert (forall ((s U) (m U) (n U) (i U)) (!
  (=> (and (isint m) (isint n) (isint i) (<= 1 (u2i i) (+ 1 (- (u2i n) (u2i m)))))
      (= (app (SubSeq s m n) i) (app s (i2u (- (+ (u2i i) (u2i m)) 1)))))
  :pattern ((app (SubSeq s m n) i)))))
