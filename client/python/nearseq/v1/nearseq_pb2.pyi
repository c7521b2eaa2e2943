from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

AMBIGUOUS_IUPAC: Ambiguous
AMBIGUOUS_MISMATCH: Ambiguous
AMBIGUOUS_UNSPECIFIED: Ambiguous
DESCRIPTOR: _descriptor.FileDescriptor
DISTANCE_EDIT: Distance
DISTANCE_HAMMING: Distance
DISTANCE_UNSPECIFIED: Distance
LIMIT_MAX_HITS: Limit
LIMIT_SERVER_HITS: Limit
LIMIT_SERVER_TIME: Limit
LIMIT_UNSPECIFIED: Limit
PRIMER_FORWARD: Primer
PRIMER_REVERSE: Primer
PRIMER_UNSPECIFIED: Primer
STRAND_MINUS: Strand
STRAND_PLUS: Strand
STRAND_UNSPECIFIED: Strand

class AmplifyOptions(_message.Message):
    __slots__ = ["distance", "exact_3p", "k", "max_product"]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    EXACT_3P_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    MAX_PRODUCT_FIELD_NUMBER: _ClassVar[int]
    distance: Distance
    exact_3p: int
    k: int
    max_product: int
    def __init__(self, k: _Optional[int] = ..., distance: _Optional[_Union[Distance, str]] = ..., exact_3p: _Optional[int] = ..., max_product: _Optional[int] = ...) -> None: ...

class AmplifyRequest(_message.Message):
    __slots__ = ["fingerprint", "genome", "options", "pairs"]
    FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    GENOME_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    fingerprint: str
    genome: str
    options: AmplifyOptions
    pairs: _containers.RepeatedCompositeFieldContainer[PrimerPair]
    def __init__(self, genome: _Optional[str] = ..., fingerprint: _Optional[str] = ..., options: _Optional[_Union[AmplifyOptions, _Mapping]] = ..., pairs: _Optional[_Iterable[_Union[PrimerPair, _Mapping]]] = ...) -> None: ...

class AmplifyResponse(_message.Message):
    __slots__ = ["results", "source"]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    results: _containers.RepeatedCompositeFieldContainer[PairResult]
    source: Source
    def __init__(self, source: _Optional[_Union[Source, _Mapping]] = ..., results: _Optional[_Iterable[_Union[PairResult, _Mapping]]] = ...) -> None: ...

class Dictionary(_message.Message):
    __slots__ = ["file_size", "fingerprint", "k", "name", "pattern_count", "total_length"]
    FILE_SIZE_FIELD_NUMBER: _ClassVar[int]
    FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PATTERN_COUNT_FIELD_NUMBER: _ClassVar[int]
    TOTAL_LENGTH_FIELD_NUMBER: _ClassVar[int]
    file_size: int
    fingerprint: str
    k: int
    name: str
    pattern_count: int
    total_length: int
    def __init__(self, name: _Optional[str] = ..., fingerprint: _Optional[str] = ..., pattern_count: _Optional[int] = ..., total_length: _Optional[int] = ..., file_size: _Optional[int] = ..., k: _Optional[int] = ...) -> None: ...

class Error(_message.Message):
    __slots__ = ["code", "message"]
    CODE_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    code: int
    message: str
    def __init__(self, code: _Optional[int] = ..., message: _Optional[str] = ...) -> None: ...

class ExplainRequest(_message.Message):
    __slots__ = ["fingerprint", "genome", "length", "options", "sequence"]
    FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    GENOME_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    fingerprint: str
    genome: str
    length: int
    options: SearchOptions
    sequence: str
    def __init__(self, genome: _Optional[str] = ..., fingerprint: _Optional[str] = ..., options: _Optional[_Union[SearchOptions, _Mapping]] = ..., sequence: _Optional[str] = ..., length: _Optional[int] = ...) -> None: ...

class ExplainResponse(_message.Message):
    __slots__ = ["chosen", "k", "runners_up", "source"]
    CHOSEN_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    RUNNERS_UP_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    chosen: Plan
    k: int
    runners_up: _containers.RepeatedCompositeFieldContainer[Plan]
    source: Source
    def __init__(self, source: _Optional[_Union[Source, _Mapping]] = ..., k: _Optional[int] = ..., chosen: _Optional[_Union[Plan, _Mapping]] = ..., runners_up: _Optional[_Iterable[_Union[Plan, _Mapping]]] = ...) -> None: ...

class Genome(_message.Message):
    __slots__ = ["file_size", "fingerprint", "name", "sequence_count", "total_length"]
    FILE_SIZE_FIELD_NUMBER: _ClassVar[int]
    FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_COUNT_FIELD_NUMBER: _ClassVar[int]
    TOTAL_LENGTH_FIELD_NUMBER: _ClassVar[int]
    file_size: int
    fingerprint: str
    name: str
    sequence_count: int
    total_length: int
    def __init__(self, name: _Optional[str] = ..., fingerprint: _Optional[str] = ..., sequence_count: _Optional[int] = ..., total_length: _Optional[int] = ..., file_size: _Optional[int] = ...) -> None: ...

class GetGenomeRequest(_message.Message):
    __slots__ = ["fingerprint", "genome", "page_size", "page_token"]
    FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    GENOME_FIELD_NUMBER: _ClassVar[int]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    fingerprint: str
    genome: str
    page_size: int
    page_token: str
    def __init__(self, genome: _Optional[str] = ..., fingerprint: _Optional[str] = ..., page_size: _Optional[int] = ..., page_token: _Optional[str] = ...) -> None: ...

class GetGenomeResponse(_message.Message):
    __slots__ = ["genome", "next_page_token", "sequences"]
    GENOME_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    SEQUENCES_FIELD_NUMBER: _ClassVar[int]
    genome: Genome
    next_page_token: str
    sequences: _containers.RepeatedCompositeFieldContainer[Sequence]
    def __init__(self, genome: _Optional[_Union[Genome, _Mapping]] = ..., sequences: _Optional[_Iterable[_Union[Sequence, _Mapping]]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class GetSequenceRequest(_message.Message):
    __slots__ = ["end", "fingerprint", "genome", "sequence_name", "start"]
    END_FIELD_NUMBER: _ClassVar[int]
    FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    GENOME_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_NAME_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    end: int
    fingerprint: str
    genome: str
    sequence_name: str
    start: int
    def __init__(self, genome: _Optional[str] = ..., fingerprint: _Optional[str] = ..., sequence_name: _Optional[str] = ..., start: _Optional[int] = ..., end: _Optional[int] = ...) -> None: ...

class GetSequenceResponse(_message.Message):
    __slots__ = ["letters", "source"]
    LETTERS_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    letters: str
    source: Source
    def __init__(self, source: _Optional[_Union[Source, _Mapping]] = ..., letters: _Optional[str] = ...) -> None: ...

class Hit(_message.Message):
    __slots__ = ["cigar", "deletions", "distance", "end", "flank_3p", "flank_5p", "insertions", "match", "mismatches", "pattern_name", "pattern_sequence", "sequence_name", "start", "strand"]
    CIGAR_FIELD_NUMBER: _ClassVar[int]
    DELETIONS_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    FLANK_3P_FIELD_NUMBER: _ClassVar[int]
    FLANK_5P_FIELD_NUMBER: _ClassVar[int]
    INSERTIONS_FIELD_NUMBER: _ClassVar[int]
    MATCH_FIELD_NUMBER: _ClassVar[int]
    MISMATCHES_FIELD_NUMBER: _ClassVar[int]
    PATTERN_NAME_FIELD_NUMBER: _ClassVar[int]
    PATTERN_SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_NAME_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    STRAND_FIELD_NUMBER: _ClassVar[int]
    cigar: str
    deletions: int
    distance: int
    end: int
    flank_3p: str
    flank_5p: str
    insertions: int
    match: str
    mismatches: int
    pattern_name: str
    pattern_sequence: str
    sequence_name: str
    start: int
    strand: Strand
    def __init__(self, sequence_name: _Optional[str] = ..., start: _Optional[int] = ..., end: _Optional[int] = ..., strand: _Optional[_Union[Strand, str]] = ..., distance: _Optional[int] = ..., mismatches: _Optional[int] = ..., insertions: _Optional[int] = ..., deletions: _Optional[int] = ..., cigar: _Optional[str] = ..., match: _Optional[str] = ..., flank_5p: _Optional[str] = ..., flank_3p: _Optional[str] = ..., pattern_name: _Optional[str] = ..., pattern_sequence: _Optional[str] = ...) -> None: ...

class ListGenomesRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ListGenomesResponse(_message.Message):
    __slots__ = ["dictionaries", "genomes"]
    DICTIONARIES_FIELD_NUMBER: _ClassVar[int]
    GENOMES_FIELD_NUMBER: _ClassVar[int]
    dictionaries: _containers.RepeatedCompositeFieldContainer[Dictionary]
    genomes: _containers.RepeatedCompositeFieldContainer[Genome]
    def __init__(self, genomes: _Optional[_Iterable[_Union[Genome, _Mapping]]] = ..., dictionaries: _Optional[_Iterable[_Union[Dictionary, _Mapping]]] = ...) -> None: ...

class LookupOptions(_message.Message):
    __slots__ = ["all_ends", "distance", "k", "max_hits", "strand"]
    ALL_ENDS_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    MAX_HITS_FIELD_NUMBER: _ClassVar[int]
    STRAND_FIELD_NUMBER: _ClassVar[int]
    all_ends: bool
    distance: Distance
    k: int
    max_hits: int
    strand: Strand
    def __init__(self, k: _Optional[int] = ..., distance: _Optional[_Union[Distance, str]] = ..., strand: _Optional[_Union[Strand, str]] = ..., all_ends: bool = ..., max_hits: _Optional[int] = ...) -> None: ...

class LookupRequest(_message.Message):
    __slots__ = ["dictionary", "fingerprint", "options", "texts"]
    DICTIONARY_FIELD_NUMBER: _ClassVar[int]
    FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    TEXTS_FIELD_NUMBER: _ClassVar[int]
    dictionary: str
    fingerprint: str
    options: LookupOptions
    texts: _containers.RepeatedCompositeFieldContainer[Query]
    def __init__(self, dictionary: _Optional[str] = ..., fingerprint: _Optional[str] = ..., options: _Optional[_Union[LookupOptions, _Mapping]] = ..., texts: _Optional[_Iterable[_Union[Query, _Mapping]]] = ...) -> None: ...

class LookupResponse(_message.Message):
    __slots__ = ["results", "source"]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    results: _containers.RepeatedCompositeFieldContainer[QueryResult]
    source: Source
    def __init__(self, source: _Optional[_Union[Source, _Mapping]] = ..., results: _Optional[_Iterable[_Union[QueryResult, _Mapping]]] = ...) -> None: ...

class PairResult(_message.Message):
    __slots__ = ["cut_short_by", "pair_index", "pair_name", "products", "summary", "total_products"]
    CUT_SHORT_BY_FIELD_NUMBER: _ClassVar[int]
    PAIR_INDEX_FIELD_NUMBER: _ClassVar[int]
    PAIR_NAME_FIELD_NUMBER: _ClassVar[int]
    PRODUCTS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    TOTAL_PRODUCTS_FIELD_NUMBER: _ClassVar[int]
    cut_short_by: Limit
    pair_index: int
    pair_name: str
    products: _containers.RepeatedCompositeFieldContainer[Product]
    summary: Summary
    total_products: int
    def __init__(self, pair_index: _Optional[int] = ..., pair_name: _Optional[str] = ..., total_products: _Optional[int] = ..., cut_short_by: _Optional[_Union[Limit, str]] = ..., products: _Optional[_Iterable[_Union[Product, _Mapping]]] = ..., summary: _Optional[_Union[Summary, _Mapping]] = ...) -> None: ...

class Plan(_message.Message):
    __slots__ = ["cost", "nodes", "parts", "scheme", "searches"]
    COST_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    PARTS_FIELD_NUMBER: _ClassVar[int]
    SCHEME_FIELD_NUMBER: _ClassVar[int]
    SEARCHES_FIELD_NUMBER: _ClassVar[int]
    cost: float
    nodes: float
    parts: _containers.RepeatedScalarFieldContainer[int]
    scheme: str
    searches: _containers.RepeatedCompositeFieldContainer[PlannedSearch]
    def __init__(self, scheme: _Optional[str] = ..., parts: _Optional[_Iterable[int]] = ..., searches: _Optional[_Iterable[_Union[PlannedSearch, _Mapping]]] = ..., nodes: _Optional[float] = ..., cost: _Optional[float] = ...) -> None: ...

class PlannedSearch(_message.Message):
    __slots__ = ["lower", "order", "switch_depth", "upper"]
    LOWER_FIELD_NUMBER: _ClassVar[int]
    ORDER_FIELD_NUMBER: _ClassVar[int]
    SWITCH_DEPTH_FIELD_NUMBER: _ClassVar[int]
    UPPER_FIELD_NUMBER: _ClassVar[int]
    lower: _containers.RepeatedScalarFieldContainer[int]
    order: _containers.RepeatedScalarFieldContainer[int]
    switch_depth: int
    upper: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, order: _Optional[_Iterable[int]] = ..., lower: _Optional[_Iterable[int]] = ..., upper: _Optional[_Iterable[int]] = ..., switch_depth: _Optional[int] = ...) -> None: ...

class PrimerPair(_message.Message):
    __slots__ = ["forward", "name", "reverse"]
    FORWARD_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    REVERSE_FIELD_NUMBER: _ClassVar[int]
    forward: str
    name: str
    reverse: str
    def __init__(self, name: _Optional[str] = ..., forward: _Optional[str] = ..., reverse: _Optional[str] = ...) -> None: ...

class Product(_message.Message):
    __slots__ = ["end", "left_distance", "left_primer", "right_distance", "right_primer", "sequence_name", "start"]
    END_FIELD_NUMBER: _ClassVar[int]
    LEFT_DISTANCE_FIELD_NUMBER: _ClassVar[int]
    LEFT_PRIMER_FIELD_NUMBER: _ClassVar[int]
    RIGHT_DISTANCE_FIELD_NUMBER: _ClassVar[int]
    RIGHT_PRIMER_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_NAME_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    end: int
    left_distance: int
    left_primer: Primer
    right_distance: int
    right_primer: Primer
    sequence_name: str
    start: int
    def __init__(self, sequence_name: _Optional[str] = ..., start: _Optional[int] = ..., end: _Optional[int] = ..., left_primer: _Optional[_Union[Primer, str]] = ..., right_primer: _Optional[_Union[Primer, str]] = ..., left_distance: _Optional[int] = ..., right_distance: _Optional[int] = ...) -> None: ...

class Query(_message.Message):
    __slots__ = ["name", "sequence"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    name: str
    sequence: str
    def __init__(self, name: _Optional[str] = ..., sequence: _Optional[str] = ...) -> None: ...

class QueryResult(_message.Message):
    __slots__ = ["cut_short_by", "hits", "query_index", "query_name", "summary", "total_hits"]
    CUT_SHORT_BY_FIELD_NUMBER: _ClassVar[int]
    HITS_FIELD_NUMBER: _ClassVar[int]
    QUERY_INDEX_FIELD_NUMBER: _ClassVar[int]
    QUERY_NAME_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    TOTAL_HITS_FIELD_NUMBER: _ClassVar[int]
    cut_short_by: Limit
    hits: _containers.RepeatedCompositeFieldContainer[Hit]
    query_index: int
    query_name: str
    summary: Summary
    total_hits: int
    def __init__(self, query_index: _Optional[int] = ..., query_name: _Optional[str] = ..., total_hits: _Optional[int] = ..., cut_short_by: _Optional[_Union[Limit, str]] = ..., hits: _Optional[_Iterable[_Union[Hit, _Mapping]]] = ..., summary: _Optional[_Union[Summary, _Mapping]] = ...) -> None: ...

class SearchOptions(_message.Message):
    __slots__ = ["all_ends", "ambiguous", "count_only", "distance", "error_rate", "exact_3p", "exact_5p", "flank", "k", "max_deletions", "max_hits", "max_indels", "max_insertions", "max_mismatches", "no_shortcuts", "pam", "pam5", "scheme", "strand", "strata"]
    ALL_ENDS_FIELD_NUMBER: _ClassVar[int]
    AMBIGUOUS_FIELD_NUMBER: _ClassVar[int]
    COUNT_ONLY_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    ERROR_RATE_FIELD_NUMBER: _ClassVar[int]
    EXACT_3P_FIELD_NUMBER: _ClassVar[int]
    EXACT_5P_FIELD_NUMBER: _ClassVar[int]
    FLANK_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    MAX_DELETIONS_FIELD_NUMBER: _ClassVar[int]
    MAX_HITS_FIELD_NUMBER: _ClassVar[int]
    MAX_INDELS_FIELD_NUMBER: _ClassVar[int]
    MAX_INSERTIONS_FIELD_NUMBER: _ClassVar[int]
    MAX_MISMATCHES_FIELD_NUMBER: _ClassVar[int]
    NO_SHORTCUTS_FIELD_NUMBER: _ClassVar[int]
    PAM5_FIELD_NUMBER: _ClassVar[int]
    PAM_FIELD_NUMBER: _ClassVar[int]
    SCHEME_FIELD_NUMBER: _ClassVar[int]
    STRAND_FIELD_NUMBER: _ClassVar[int]
    STRATA_FIELD_NUMBER: _ClassVar[int]
    all_ends: bool
    ambiguous: Ambiguous
    count_only: bool
    distance: Distance
    error_rate: float
    exact_3p: int
    exact_5p: int
    flank: int
    k: int
    max_deletions: int
    max_hits: int
    max_indels: int
    max_insertions: int
    max_mismatches: int
    no_shortcuts: bool
    pam: str
    pam5: str
    scheme: str
    strand: Strand
    strata: int
    def __init__(self, k: _Optional[int] = ..., error_rate: _Optional[float] = ..., distance: _Optional[_Union[Distance, str]] = ..., ambiguous: _Optional[_Union[Ambiguous, str]] = ..., all_ends: bool = ..., pam: _Optional[str] = ..., pam5: _Optional[str] = ..., exact_5p: _Optional[int] = ..., exact_3p: _Optional[int] = ..., max_mismatches: _Optional[int] = ..., max_insertions: _Optional[int] = ..., max_deletions: _Optional[int] = ..., max_indels: _Optional[int] = ..., strand: _Optional[_Union[Strand, str]] = ..., strata: _Optional[int] = ..., max_hits: _Optional[int] = ..., count_only: bool = ..., flank: _Optional[int] = ..., scheme: _Optional[str] = ..., no_shortcuts: bool = ...) -> None: ...

class SearchRequest(_message.Message):
    __slots__ = ["fingerprint", "genome", "options", "queries"]
    FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    GENOME_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    QUERIES_FIELD_NUMBER: _ClassVar[int]
    fingerprint: str
    genome: str
    options: SearchOptions
    queries: _containers.RepeatedCompositeFieldContainer[Query]
    def __init__(self, genome: _Optional[str] = ..., fingerprint: _Optional[str] = ..., options: _Optional[_Union[SearchOptions, _Mapping]] = ..., queries: _Optional[_Iterable[_Union[Query, _Mapping]]] = ...) -> None: ...

class SearchResponse(_message.Message):
    __slots__ = ["results", "source"]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    results: _containers.RepeatedCompositeFieldContainer[QueryResult]
    source: Source
    def __init__(self, source: _Optional[_Union[Source, _Mapping]] = ..., results: _Optional[_Iterable[_Union[QueryResult, _Mapping]]] = ...) -> None: ...

class SearchStreamRequest(_message.Message):
    __slots__ = ["fingerprint", "genome", "options", "queries"]
    FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    GENOME_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    QUERIES_FIELD_NUMBER: _ClassVar[int]
    fingerprint: str
    genome: str
    options: SearchOptions
    queries: _containers.RepeatedCompositeFieldContainer[Query]
    def __init__(self, genome: _Optional[str] = ..., fingerprint: _Optional[str] = ..., options: _Optional[_Union[SearchOptions, _Mapping]] = ..., queries: _Optional[_Iterable[_Union[Query, _Mapping]]] = ...) -> None: ...

class SearchStreamResponse(_message.Message):
    __slots__ = ["results", "source"]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    results: _containers.RepeatedCompositeFieldContainer[QueryResult]
    source: Source
    def __init__(self, source: _Optional[_Union[Source, _Mapping]] = ..., results: _Optional[_Iterable[_Union[QueryResult, _Mapping]]] = ...) -> None: ...

class Sequence(_message.Message):
    __slots__ = ["length", "md5", "name"]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    MD5_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    length: int
    md5: str
    name: str
    def __init__(self, name: _Optional[str] = ..., length: _Optional[int] = ..., md5: _Optional[str] = ...) -> None: ...

class Source(_message.Message):
    __slots__ = ["fingerprint", "name"]
    FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    fingerprint: str
    name: str
    def __init__(self, name: _Optional[str] = ..., fingerprint: _Optional[str] = ...) -> None: ...

class Summary(_message.Message):
    __slots__ = ["counts", "cut_short_by", "error", "k", "nodes", "scheme", "verifications"]
    COUNTS_FIELD_NUMBER: _ClassVar[int]
    CUT_SHORT_BY_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    SCHEME_FIELD_NUMBER: _ClassVar[int]
    VERIFICATIONS_FIELD_NUMBER: _ClassVar[int]
    counts: _containers.RepeatedScalarFieldContainer[int]
    cut_short_by: Limit
    error: Error
    k: int
    nodes: int
    scheme: str
    verifications: int
    def __init__(self, error: _Optional[_Union[Error, _Mapping]] = ..., cut_short_by: _Optional[_Union[Limit, str]] = ..., k: _Optional[int] = ..., counts: _Optional[_Iterable[int]] = ..., scheme: _Optional[str] = ..., nodes: _Optional[int] = ..., verifications: _Optional[int] = ...) -> None: ...

class Distance(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Strand(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Ambiguous(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Limit(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Primer(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
