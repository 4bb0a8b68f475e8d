"""Stands in for the few calls of PySpark that the manual's example makes, and passes each on through real py4j."""

import os

from py4j.java_gateway import GatewayParameters, JavaGateway


class DataFrame:
    def __init__(self, jdf, session):
        self._jdf = jdf
        self._session = session

    def where(self, condition):
        return DataFrame(self._jdf.filter(condition), self._session)

    def select(self, *columns):
        names = self._session._gateway.new_array(self._session._jvm.String, len(columns))
        for index, name in enumerate(columns):
            names[index] = name
        return DataFrame(self._jdf.selectExpr(names), self._session)

    def show(self, n=20):
        print(self._jdf.showString(n, 20, False))


class DataFrameReader:
    def __init__(self, session):
        self._session = session
        self._jreader = session._jsparkSession.read()

    def format(self, source):
        self._jreader = self._jreader.format(source)
        return self

    def load(self, path):
        return DataFrame(self._jreader.load(path), self._session)


class SparkSession:
    class Builder:
        def getOrCreate(self):
            return SparkSession()

    builder = Builder()

    def __init__(self):
        # PySpark, too, has py4j turn dicts and lists into Java's.
        parameters = GatewayParameters(address="127.0.0.1", port=int(os.environ["GATEWAY_PORT"]), auto_convert=True)
        self._gateway = JavaGateway(gateway_parameters=parameters)
        self._jvm = self._gateway.jvm
        self._jsparkSession = self._gateway.entry_point

    @property
    def read(self):
        return DataFrameReader(self)
