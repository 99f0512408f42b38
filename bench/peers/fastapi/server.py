"""FastAPI and SQLAlchemy as their tutorials teach: plain `def` routes, a session for each request, response models."""
import os
from datetime import datetime, timezone
from typing import List, Optional

import jwt
from fastapi import Depends, FastAPI, HTTPException, Query
from fastapi.security import HTTPBearer
from pydantic import BaseModel, Field
from sqlalchemy import Boolean, Column, DateTime, ForeignKey, Integer, String, create_engine, event
from sqlalchemy.orm import Session, declarative_base, joinedload, relationship, sessionmaker
from sqlalchemy.pool import QueuePool

url = os.environ["DATABASE_URL"]
if url.startswith("postgres"):
    engine = create_engine(url, pool_size=20)
else:
    # A pool is what SQLAlchemy 2 gives a SQLite file by default.
    engine = create_engine(f"sqlite:///{url}", connect_args={"check_same_thread": False}, poolclass=QueuePool, pool_size=20)
    event.listen(engine, "connect", lambda connection, _: connection.execute("pragma synchronous = normal"))
SessionLocal = sessionmaker(bind=engine, autoflush=False)
Base = declarative_base()


class Task(Base):
    __tablename__ = "tasks"
    id = Column(Integer, primary_key=True)
    title = Column(String, nullable=False)
    description = Column(String)
    completed = Column(Boolean, nullable=False)
    priority = Column(Integer, nullable=False)
    created_at = Column(DateTime(timezone=True), default=lambda: datetime.now(timezone.utc))


class Author(Base):
    __tablename__ = "authors"
    id = Column(Integer, primary_key=True)
    name = Column(String)


class Post(Base):
    __tablename__ = "posts"
    id = Column(Integer, primary_key=True)
    title = Column(String)
    author_id = Column(ForeignKey("authors.id"))
    author = relationship(Author)


class Note(Base):
    __tablename__ = "notes"
    id = Column(Integer, primary_key=True)
    title = Column(String)
    owner = Column(String)


class Record(BaseModel):
    id: int

    class Config:
        orm_mode = True


class TaskCreate(BaseModel):
    title: str = Field(min_length=1, max_length=100)
    description: Optional[str] = Field(None, max_length=500)
    completed: bool = False
    priority: int = Field(0, ge=0)


class TaskUpdate(BaseModel):
    title: Optional[str] = Field(None, min_length=1, max_length=100)
    priority: Optional[int] = Field(None, ge=0)


class TaskOut(Record, TaskCreate):
    created_at: datetime


class AuthorOut(Record):
    name: str


class PostOut(Record):
    title: str
    author_id: int
    author: AuthorOut


class NoteOut(Record):
    title: str
    owner: str


def get_db():
    with SessionLocal() as db:
        yield db


def get_caller(credentials=Depends(HTTPBearer())):
    return jwt.decode(credentials.credentials, os.environ["APP_SECRET"], algorithms=["HS256"])["sub"]


app = FastAPI()


@app.get("/tasks", response_model=List[TaskOut])
def list_tasks(limit: int = Query(20, ge=1, le=100), db: Session = Depends(get_db)):
    return db.query(Task).order_by(Task.id).limit(limit).all()


@app.post("/tasks", response_model=TaskOut, status_code=201)
def create_task(body: TaskCreate, db: Session = Depends(get_db)):
    task = Task(**body.dict())
    db.add(task)
    db.commit()
    db.refresh(task)
    return task


@app.get("/tasks/{task_id}", response_model=TaskOut)
def get_task(task_id: int, db: Session = Depends(get_db)):
    task = db.get(Task, task_id)
    if task is None:
        raise HTTPException(404, "Task not found")
    return task


@app.patch("/tasks/{task_id}", response_model=TaskOut)
def update_task(task_id: int, body: TaskUpdate, db: Session = Depends(get_db)):
    task = get_task(task_id, db)
    for name, value in body.dict(exclude_unset=True).items():
        setattr(task, name, value)
    db.commit()
    db.refresh(task)
    return task


@app.get("/posts", response_model=List[PostOut])
def list_posts(limit: int = Query(20, ge=1, le=100), db: Session = Depends(get_db)):
    return db.query(Post).options(joinedload(Post.author)).order_by(Post.id).limit(limit).all()


@app.get("/notes", response_model=List[NoteOut])
def list_notes(limit: int = Query(20, ge=1, le=100), caller: str = Depends(get_caller), db: Session = Depends(get_db)):
    return db.query(Note).filter(Note.owner == caller).order_by(Note.id).limit(limit).all()
