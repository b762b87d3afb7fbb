#lang racket/base
;; Figure 3 in PLT Redex, run from a program to its term. The rules are restricted as comb restricts
;; them, so that there is one derivation. Reads a program on standard input and prints the term.

(require redex/reduction-semantics)

(define-language calculi
  (atom ::= variable-not-otherwise-mentioned)
  (instruction ::= swap zap dup apply call dip cons))

;; Programs are nested pairs and the judgments have no contracts, since Redex would otherwise match
;; the whole rest of the program against the grammar at each item.
(define-judgment-form calculi
  #:mode (relates O I)
  [(relates B (apply ())) R-APPLY]
  [(relates C (swap ())) R-SWAP]
  [(relates K (zap ())) R-ZAP]
  [(relates W (dup ())) R-DUP]
  [(relates I ()) R-EMPTY]
  [(relates (C I) (call ())) R-CALL]
  [(relates (C B) (dip ())) R-DIP]
  [(relates ((C ((B B) B)) C) (cons ())) R-CONS]
  [(relates any_a (instruction ()))
   (relates any_b (any_next any_rest))
   ---------------------------------------------------------------- R-CONCAT
   (relates ((B any_a) any_b) (instruction (any_next any_rest)))]
  [(relates any_a ((quotation any_P) (dip ())))
   (relates any_b (any_next any_rest))
   ---------------------------------------------------------------- R-CONCAT-DIP
   (relates ((B any_a) any_b) ((quotation any_P) (dip (any_next any_rest))))]
  [(relates any_a any_P)
   ---------------------------------------------------------------- R-QUOT-DIP
   (relates (B any_a) ((quotation any_P) (dip ())))]
  [(side-condition ,(not (dipped? (term any_x) (term any_Q))))
   (relates-value any_a any_x)
   (relates any_b any_Q)
   ---------------------------------------------------------------- R-PUSH
   (relates ((C any_b) any_a) (any_x any_Q))])

(define-judgment-form calculi
  #:mode (relates-value O I)
  [(relates-value atom atom) V-FUNCTION]
  [(relates any_a any_P)
   ---------------------------------------- V-QUOT
   (relates-value any_a (quotation any_P))])

(define (dipped? value rest)
  (and (pair? value) (pair? rest) (eq? (car rest) 'dip)))

(define (items->program items)
  (foldr (lambda (item rest)
           (list (if (list? item) (list 'quotation (items->program item)) item) rest))
         '()
         items))

(define (display-term combinator)
  (cond
    [(symbol? combinator) (display combinator)]
    [else
     (define argument (cadr combinator))
     (display-term (car combinator))
     (display (if (pair? argument) " (" " "))
     (display-term argument)
     (when (pair? argument) (display ")"))]))

(module+ main
  ;; Redex's cache is on by default. Here it only hashes long programs, at great cost.
  (caching-enabled? (equal? (current-command-line-arguments) (vector "cached")))
  (define program (items->program (for/list ([item (in-port)]) item)))
  (for ([found (build-derivations (relates any ,program))])
    (display-term (cadr (derivation-term found)))
    (newline)))
