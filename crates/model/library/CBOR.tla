---- MODULE CBOR ----
ToCBOR(value) == Refused("encodes bytes for another program")
FromCBOR(bytes) == Refused("decodes the bytes of another program")
CBORSerialize(file, value) == Refused("writes a file")
CBORDeserialize(file) == Refused("reads a file")
====
